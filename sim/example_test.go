package sim_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

// The IO cells send the numbers below 100 to an object that adds them up.
func Example() {
	chip, err := sim.New(configs.Default(), sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	sum := action.NewField(chip.Registry(), 0)
	add := action.New(chip.Registry(), "add", func(c *action.Context, n int) { *sum.Of(c) += n })
	total, err := chip.Place(0, 8)
	if err != nil {
		log.Fatal(err)
	}

	numbers := sim.Batch{Len: 100, Message: func(i int) action.Message { return add.Message(total, i) }}
	if err := chip.Run(context.Background(), numbers); err != nil {
		log.Fatal(err)
	}
	fmt.Println(*sum.At(total), "after", chip.Counts().Actions, "actions")
	// Output: 4950 after 100 actions
}
