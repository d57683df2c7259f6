package lco_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
)

// Three orders need a price that a far cell knows. The first asks for it, and all
// three wait on a future until the continuation brings it back.
func Example() {
	chip, err := sim.New(configs.Default(), sim.Options{Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	r := chip.Registry()
	price := action.NewField(r, lco.Future[int, int]{})
	quote := action.New(r, "quote", func(c *action.Context, then lco.Continuation[int]) { then.Resume(c, 7) })
	quoted := lco.NewSequel(r, "quoted", func(c *action.Context, _ uint32, each int) {
		price.Of(c).Set(c, each, func(items int) { fmt.Println(items, "after waiting:", items*each) })
	})
	order := action.New(r, "order", func(c *action.Context, items int) {
		if each, known := price.Of(c).Get(); known {
			fmt.Println(items, "at once:", items*each)
		} else if first := price.Of(c).Park(c, items); first {
			quote.Send(c, c.CellAddress(1023), quoted.Here(c, 0))
		}
	})

	shop := chip.CellAddress(0)
	for _, batch := range []sim.Batch{
		sim.Messages(order.Message(shop, 1), order.Message(shop, 1), order.Message(shop, 1)),
		sim.Messages(order.Message(shop, 2)),
	} {
		if err := chip.Run(context.Background(), batch); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(chip.Kinds()["quote"].Actions, "quote")
	// Output:
	// 1 after waiting: 7
	// 1 after waiting: 7
	// 1 after waiting: 7
	// 2 at once: 14
	// 1 quote
}
