package cc_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/cc"
	"github.com/ccasim/ccasim/apps/internal/testgraph"
)

// Vertex 4 is alone.
func Example() {
	fmt.Printf("%.3g\n", testgraph.Run(cc.App()).Values)
	// Output: [0 0 0 0 4]
}
