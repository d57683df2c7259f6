package jaccard_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/internal/testgraph"
	"github.com/ccasim/ccasim/apps/jaccard"
)

// There is a value for each edge.
func Example() {
	fmt.Printf("%.3g\n", testgraph.Run(jaccard.App()).Values)
	// Output: [0.333 0.25 0.25 0]
}
