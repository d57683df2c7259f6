package pagerank_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/internal/testgraph"
	"github.com/ccasim/ccasim/apps/pagerank"
)

// Vertex 3 has the highest rank.
func Example() {
	fmt.Printf("%.3g\n", testgraph.Run(pagerank.App()).Values)
	// Output: [0.108 0.153 0.283 0.348 0.108]
}
