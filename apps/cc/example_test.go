package cc_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/cc"
	"github.com/ccasim/ccasim/apps/internal/kite"
)

// Vertex 4 is alone.
func Example() {
	fmt.Printf("%.3g\n", kite.Run(cc.App()).Values)
	// Output: [0 0 0 0 4]
}
