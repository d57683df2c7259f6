package sssp_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/internal/testgraph"
	"github.com/ccasim/ccasim/apps/sssp"
)

// The way round to vertex 2 is shorter than the edge to it.
func Example() {
	fmt.Printf("%.3g\n", testgraph.Run(sssp.App()).Values)
	// Output: [0 1 2 3 +Inf]
}
