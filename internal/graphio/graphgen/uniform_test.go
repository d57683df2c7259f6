package graphgen

import (
	"fmt"
	"testing"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

func TestUniformGraphsAreSimpleEvenWhenComplete(t *testing.T) {
	for _, size := range [][2]int{{2, 2}, {3, 1}, {17, 17 * 16}, {1000, 20_000}} {
		list := generate(t, fmt.Sprintf("er:vertices=%d,edges=%d", size[0], size[1]))
		if repeats, loops := edgelist.Census(list.Edges, size[0]); repeats+loops > 0 || len(list.Edges) != size[1] {
			t.Errorf("%v: %d edges, %d repeats and %d loops", size, len(list.Edges), repeats, loops)
		}
	}
}

// A sparse uniform graph's degrees are nearly Poisson, so their variance is their mean.
func TestUniformDegrees(t *testing.T) {
	const n, mean = 5000, 10
	var out, in [n]float64
	for _, e := range generate(t, "er:vertices=5000,edges=50000").Edges {
		out[e.From]++
		in[e.To]++
	}
	for _, degrees := range [][n]float64{out, in} {
		variance := 0.0
		for _, degree := range degrees {
			variance += (degree - mean) * (degree - mean) / n
		}
		if !near(variance, mean, 0.7) {
			t.Errorf("the degrees have a variance of %v", variance)
		}
	}
}

// These are from NetworkX 3.6.1: list(gnm_random_graph(n, m, directed=True, seed=seed).edges()).
func TestUniformGraphsOfNetworkX(t *testing.T) {
	for spec, want := range map[string]string{
		"vertices=5,edges=9,seed=133":           "[{0 3} {0 4} {1 0} {1 2} {2 1} {2 4} {3 2} {4 2} {4 3}]",
		"vertices=4,edges=5,seed=1099511627783": "[{1 3} {2 3} {2 1} {3 2} {3 1}]",
		"vertices=3,edges=6":                    "[{0 1} {0 2} {1 0} {1 2} {2 0} {2 1}]",
	} {
		if got := fmt.Sprint(generate(t, "er:sampling=networkx,"+spec).Edges); got != want {
			t.Errorf("%s: got %s, want %s", spec, got, want)
		}
	}
}
