package explain_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/apps/ingest"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// Every edge of a star is inserted at one vertex, so one core sets the time.
func Example() {
	var star []graph.Edge
	for leaf := range uint32(1000) {
		star = append(star, graph.Edge{From: 0, To: leaf + 1})
	}
	stream, err := graph.New("star", 1001, [][]graph.Edge{star}, nil)
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := streaming.Run(context.Background(), ingest.App(), stream, streaming.Options{Config: configs.Default(), Explain: true})
	if err != nil {
		log.Fatal(err)
	}
	first := outcome.Result.Explain.Increments[0]
	fmt.Println(first.Limit, first.Where)
	// Output: core at cell (0, 0)
}
