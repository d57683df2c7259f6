package triangles_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/internal/testgraph"
	"github.com/ccasim/ccasim/apps/triangles"
)

// Vertices 0, 1 and 2 make a triangle.
func Example() {
	fmt.Printf("%.3g\n", testgraph.Run(triangles.App()).Values)
	// Output: [1 1 1 0 0]
}
