package alloc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/alloc"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
)

// A linked list grows on the chip, each node within two hops of the one before.
func Example() {
	chip, err := sim.New(configs.Default(), sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	nodes := alloc.New(chip, 8)
	next := action.NewField[action.Address](chip.Registry(), 0)
	var grow action.Action[uint32]
	link := lco.NewSequel(chip.Registry(), "link", func(c *action.Context, left uint32, node action.Address) {
		*next.Of(c) = node
		grow.Send(c, node, left)
	})
	grow = action.New(chip.Registry(), "grow", func(c *action.Context, left uint32) {
		if left > 0 {
			nodes.Allocate(c, link.Here(c, left-1))
		}
	})

	head := chip.CellAddress(500)
	if err := chip.Run(context.Background(), sim.Messages(grow.Message(head, 5))); err != nil {
		log.Fatal(err)
	}
	length := 0
	for node := *next.At(head); node != 0; node = *next.At(node) {
		length++
	}
	fmt.Println(length, "nodes")
	// Output: 5 nodes
}
