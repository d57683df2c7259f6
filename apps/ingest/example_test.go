package ingest_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/ingest"
	"github.com/ccasim/ccasim/apps/internal/testgraph"
)

// The values are the out-degrees.
func Example() {
	fmt.Printf("%.3g\n", testgraph.Run(ingest.App()).Values)
	// Output: [2 1 1 0 0]
}
