package graphgen

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

func parse(t *testing.T, spec string) *Generator {
	t.Helper()
	g, err := Parse(spec)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func generate(t *testing.T, spec string) edgelist.List {
	t.Helper()
	list, err := parse(t, spec).Generate(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func checksum(list edgelist.List) string {
	var data []byte
	for _, e := range list.Edges {
		data = binary.LittleEndian.AppendUint64(data, uint64(e.From)<<32|uint64(e.To))
	}
	sum := sha256.Sum256(fmt.Append(data, list.Ends, list.Weights))
	return fmt.Sprintf("%x", sum[:8])
}

// Published results name these specs, so their graphs must never change.
func TestGraphsArePinnedForAnyPlatformAndNumberOfThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for spec, want := range map[string]string{
		"sbm:vertices=1000,sampling=snowball":  "fe4d811eb1f1bc3e",
		"sbm:vertices=5000,sampling=edge":      "102480363210c39e",
		"sbm:vertices=50000,sampling=snowball": "f9c8bdcd36a90b0e",
		"sbm:vertices=20000,sampling=edge":     "0c1e393c5fa40de5",
		"sbm:vertices=1000,structure=ring":     "d3ed56f93fdfbc01",
		"er:vertices=1000,edges=20000":         "3db1ef81100fb13b",
		"rmat:scale=11":                        "dcd9c329fd75e309",
		"rmat:scale=11,seed=2":                 "d86dcf96bcd19fcf",
		"ssca2:scale=12":                       "ba5e492629d5eb84",
		"kron:stars=3x4x5x9x16,loop=leaf":      "339d1fa5deb12fae",
	} {
		for _, threads := range []int{1, 5} {
			runtime.GOMAXPROCS(threads)
			if got := checksum(generate(t, spec)); got != want {
				t.Errorf("%s on %d threads has the checksum %s, want %s", spec, threads, got, want)
			}
		}
	}
}

func TestBadSpecs(t *testing.T) {
	for spec, want := range map[string]string{
		"rmat:":                                    "scale is needed",
		"rmat:scael=4":                             `did you mean "scale"`,
		"rmat:scale=4,scale=5":                     "twice",
		"rmat:scale=0":                             "from 1",
		"rmat:scale=64":                            "limit",
		"rmat:scale=4,a=0.9":                       "at most 1",
		"rmat:scale=4,a=NaN":                       "from 0 to 1",
		"rmat:scale=4,seed=-1":                     "seed",
		"rmat:scale":                               "key=value",
		"sbm:vertices=5":                           "from 20",
		"sbm:vertices=100,sampling=edeg":           `did you mean "edge"`,
		"sbm:vertices=100,blocks=26":               "limit of 25",
		"sbm:vertices=100,blocks=1,structure=ring": "from 2",
		"er:vertices=3,edges=7":                    "limit of 6",
		"er:vertices=3":                            "edges is needed",
		"kron:stars=3x0":                           "like 3x4x5",
		"kron:stars=3,loop=centre":                 `did you mean "center"`,
		"kron:stars=3,seed=1":                      "unknown key",
	} {
		if _, err := Parse(spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the error is %v, want %q", spec, err, want)
		}
	}
	for _, path := range []string{`C:\graphs\a=1.tsv`, "c:a=1", "rmat", "runs/k:v=1", "10:30.csv"} {
		if IsSpec(path) {
			t.Errorf("%s is taken for a generator", path)
		}
	}
}

func TestGeneratorsStopWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, spec := range Examples() {
		if _, err := parse(t, spec).Generate(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: the error is %v", spec, err)
		}
	}
}

func FuzzSpec(f *testing.F) {
	for _, spec := range append(Examples(), "sbm:vertices=20,seed=3", "ssca2:scale=2,edgefactor=3,a=1,b=0,c=0", "kron:stars=1x1,loop=leaf") {
		f.Add(spec)
	}
	f.Fuzz(func(t *testing.T, spec string) {
		g, err := Parse(spec)
		if err != nil || g.CheckSize(false) != nil || g.edges > 10_000 || g.Stars != nil && g.Stars.Nonzeros().Int64() > 10_000 {
			return
		}
		list := generate(t, spec)
		if repeats, loops := edgelist.Census(list.Edges, list.IDs.Len()); g.Simple && repeats+loops > 0 || len(list.Ends) != g.Increments {
			t.Errorf("%d repeats, %d loops, %d increments", repeats, loops, len(list.Ends))
		}
	})
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance }

func TestRMATChoosesQuadrantsByItsOdds(t *testing.T) {
	for _, noise := range []bool{false, true} {
		m, r := rmat{scale: 8, odds: [4]float64{0.5, 0.3, 0.15, 0.05}, ssca2: noise}, random(1)
		var shares [4]float64
		const edges = 20_000
		for range edges {
			row, column := m.descend(&r)
			for level := range m.scale {
				shares[row>>level&1*2+column>>level&1] += 1.0 / edges / 8
			}
		}
		if !slices.EqualFunc(shares[:], m.odds[:], func(got, want float64) bool { return near(got, want, 0.005) }) {
			t.Errorf("noise %v: the quadrants have the shares %v", noise, shares)
		}
	}
}

func TestRMATSizesAndWeights(t *testing.T) {
	if list := generate(t, "rmat:scale=6"); list.IDs.Len() != 64 || len(list.Edges) != 16*64 || list.Weights != nil {
		t.Errorf("rmat has %d vertices, %d edges and %d weights", list.IDs.Len(), len(list.Edges), len(list.Weights))
	}
	if list := generate(t, "ssca2:scale=6"); len(list.Edges) != 8*64 || slices.Min(list.Weights) != 1 || slices.Max(list.Weights) != 64 {
		t.Errorf("ssca2 has %d edges, of weights %v to %v", len(list.Edges), slices.Min(list.Weights), slices.Max(list.Weights))
	}
}
