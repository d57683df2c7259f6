package triangles_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/internal/kite"
	"github.com/ccasim/ccasim/apps/triangles"
)

// Vertices 0, 1 and 2 make a triangle.
func Example() {
	fmt.Printf("%.3g\n", kite.Run(triangles.App()).Values)
	// Output: [1 1 1 0 0]
}
