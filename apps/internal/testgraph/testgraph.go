// Package testgraph is the graph of the applications' examples: a triangle 0, 1, 2
// with a tail from 2 to 3, and a vertex 4 that has no edge.
package testgraph

import (
	"context"
	"log"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// Run streams the graph into an application on the default chip, and returns the answer.
func Run(app streaming.App) streaming.Answer {
	first := []graph.Edge{{From: 0, To: 2}, {From: 2, To: 3}}
	second := []graph.Edge{{From: 0, To: 1}, {From: 1, To: 2}}
	stream, err := graph.New("tailed triangle", 5, [][]graph.Edge{first, second}, []float64{5, 1, 1, 1})
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := streaming.Run(context.Background(), app, stream, streaming.Options{Config: configs.Default()})
	if err != nil {
		log.Fatal(err)
	}
	return outcome.Answer
}
