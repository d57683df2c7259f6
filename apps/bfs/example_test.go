package bfs_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/apps/internal/testgraph"
)

// Vertex 4 is never reached.
func Example() {
	fmt.Printf("%.3g\n", testgraph.Run(bfs.App()).Values)
	// Output: [0 1 1 2 +Inf]
}
