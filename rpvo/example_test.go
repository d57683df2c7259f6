package rpvo_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
)

// A vertex with 60 edges outgrows its root, which holds 25, and makes two ghosts.
func Example() {
	var star []graph.Edge
	for leaf := range uint32(60) {
		star = append(star, graph.Edge{From: 0, To: 1 + leaf})
	}
	stream, err := graph.New("star", 61, [][]graph.Edge{star}, nil)
	if err != nil {
		log.Fatal(err)
	}
	chip, err := sim.New(configs.Default(), sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	g, err := rpvo.New(chip, stream, 0, rpvo.Spec[rpvo.None, rpvo.None]{})
	if err != nil {
		log.Fatal(err)
	}
	if err := chip.Run(context.Background(), sim.Batch{Len: len(star), Message: g.Insert}); err != nil {
		log.Fatal(err)
	}
	for _, edges := range g.Objects(0) {
		fmt.Println(len(edges), "edges")
	}
	// Output:
	// 25 edges
	// 25 edges
	// 10 edges
}
