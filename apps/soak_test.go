package apps_test

import (
	"fmt"
	"maps"
	"os"
	"reflect"
	"runtime"
	"strconv"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/sim"
)

// Every application is checked by its host verifier, on every kernel, on chips and graphs
// that its own tests do not meet. Where the fast engine can run the design, the reference must count the same.
func TestRandomCombinations(t *testing.T) {
	const firstSeed = 1 << 20
	combinations := 320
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
				c := parity.Case{Stream: parity.StreamFor(t, app, seed), Options: parity.RandomOptions(app, seed)}
				c.Options.Kernel = kernels[i/len(all)%len(kernels)]
				if i%7 == 0 {
					c.Options.Config.Chip.Width += i % 31 // rows that span several vectors
				}
				if sim.Check(c.Options.Config, sim.Options{Engine: sim.Fast}) != nil {
					c.Options.Kernel = mesh.Auto
					c.Run(t, app)
					continue
				}
				c.Options.Engine = sim.Fast
				_, got := c.Run(t, app)
				c.Options.Engine, c.Options.Kernel = sim.Reference, mesh.Auto
				_, want := c.Run(t, app)
				if got.Total != want.Total || !reflect.DeepEqual(got.Increments, want.Increments) || !maps.Equal(got.Kinds, want.Kinds) {
					t.Fatalf("%s on %v:\n got %+v\nwant %+v", app.Name, c, got, want)
				}
			}
		})
	}
}
