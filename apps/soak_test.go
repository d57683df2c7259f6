package apps_test

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/mesh"
)

// Every application is checked by its host verifier, on every kernel, on chips
// and graphs that its own tests do not meet.
func TestRandomCombinations(t *testing.T) {
	const firstSeed = 1 << 20
	combinations := 400
	if text := os.Getenv("CCASIM_SOAK"); text != "" {
		var err error
		if combinations, err = strconv.Atoi(text); err != nil {
			t.Fatal(err)
		}
	}
	all, kernels, shares := apps.All(), mesh.Kernels(), runtime.GOMAXPROCS(0)
	for share := range shares {
		t.Run(fmt.Sprint(share), func(t *testing.T) {
			t.Parallel()
			for i := share; i < combinations; i += shares {
				app, seed := all[i%len(all)], uint64(firstSeed+i)
				c := parity.Case{Stream: parity.RandomStream(t, seed), Options: parity.RandomOptions(app, seed)}
				c.Options.Kernel = kernels[i/len(all)%len(kernels)]
				if i%7 == 0 {
					c.Options.Config.Chip.Width += i % 31 // rows that span several vectors
				}
				if _, result := c.Run(t, app); !result.Verified {
					t.Fatalf("%s went unchecked on %v", app.Name, c)
				}
			}
		})
	}
}
