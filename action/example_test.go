package action_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

// The highest bid is passed from cell to cell along the top row: a predicate, a
// line of work, and a diffusion that is dropped if a higher bid has come meanwhile.
func Example() {
	chip, err := sim.New(configs.Default(), sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	const last = 31
	highest := action.NewField(chip.Registry(), 0)
	var bid action.Action[int]
	passOn := action.NewDiffusion(chip.Registry(), "pass on",
		func(c *action.Context, amount int) bool { return *highest.Of(c) == amount && c.Cell() < last },
		func(c *action.Context, amount int) { bid.Send(c, c.CellAddress(c.Cell()+1), amount) })
	bid = action.New(chip.Registry(), "bid", func(c *action.Context, amount int) {
		if own := highest.Of(c); c.Predicate(amount > *own) {
			*own = amount
			passOn.Defer(c, amount)
		}
	})

	first := chip.CellAddress(0)
	if err := chip.Run(context.Background(), sim.Messages(bid.Message(first, 3), bid.Message(first, 8), bid.Message(first, 5))); err != nil {
		log.Fatal(err)
	}
	fmt.Println(*highest.At(chip.CellAddress(last)))
	// Output: 8
}
