package ingest_test

import (
	"fmt"

	"github.com/ccasim/ccasim/apps/ingest"
	"github.com/ccasim/ccasim/apps/internal/kite"
)

// The values are the out-degrees.
func Example() {
	fmt.Printf("%.3g\n", kite.Run(ingest.App()).Values)
	// Output: [2 1 1 0 0]
}
