package streaming_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// A path arrives, and then a shortcut to its end.
func Example() {
	path := []graph.Edge{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 3}}
	shortcut := []graph.Edge{{From: 0, To: 3}}
	stream, err := graph.New("path", 4, [][]graph.Edge{path, shortcut}, nil)
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := streaming.Run(context.Background(), bfs.App(), stream, streaming.Options{Config: configs.Default(), Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("levels:", outcome.Answer.Values, "verified:", outcome.Result.Verified)
	// Output: levels: [0 1 2 1] verified: true
}
