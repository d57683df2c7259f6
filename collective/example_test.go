package collective_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/collective"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

// A reduction counts the cells whose id is a multiple of a number that is broadcast.
func Example() {
	chip, err := sim.New(configs.Default(), sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var cells []action.Address
	for id := range chip.Config().Chip.Cells() {
		cells = append(cells, chip.CellAddress(id))
	}
	tree, total := collective.NewTree(chip, cells, 0), action.NewField(chip.Registry(), 0)

	var rounds *collective.Rounds[int, int]
	rounds = collective.NewRounds(tree, collective.Spec[int, int]{
		Begin: action.New(chip.Registry(), "divide", func(c *action.Context, divisor int) {
			rounds.Report(c, 1-min(c.Cell()%divisor, 1))
		}),
		Combine: func(a, b int) int { return a + b },
		End:     func(c *action.Context, _, sum int) { *total.Of(c) = sum },
	})
	if err := chip.Run(context.Background(), sim.Messages(rounds.Message(100))); err != nil {
		log.Fatal(err)
	}
	fmt.Println(*total.At(tree.Top()))
	// Output: 11
}
