package graphgen

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// The published graph has 44 blocks with 83% of its edges inside them, and degrees from 10 to 100 with a mean of 20.4.
func TestBlockModelHasThePublishedShape(t *testing.T) {
	m := newBlockModel(50_000, 1)
	if err := m.wire(t.Context()); err != nil {
		t.Fatal(err)
	}
	in, inside := make([]uint32, m.vertices()), 0
	for v := range m.vertices() {
		for _, target := range m.targetsOf(v) {
			in[target]++
			inside += int(oneIf(m.block[target] == m.block[v]))
		}
	}
	edges := float64(len(m.targets))
	if m.blocks() != 44 || !near(float64(inside)/edges, 0.83, 0.01) || !near(edges/50_000, 20.4, 0.2) {
		t.Errorf("%d blocks, with %d of %v edges inside", m.blocks(), inside, edges)
	}
	if !slices.Equal(in, m.inDegree) || slices.Min(in) != 10 || slices.Max(in) != 100 {
		t.Errorf("the in-degrees, %d to %d, are not those drawn", slices.Min(in), slices.Max(in))
	}
}

func TestBlockModelStreamsAreSimpleAndNumberedByArrival(t *testing.T) {
	for seed, n := range []int{20, 20, 21, 23, 37, 64, 100, 101, 333, 1000, 9000} {
		for _, sampling := range []string{"snowball", "edge"} {
			spec := fmt.Sprintf("sbm:vertices=%d,sampling=%s,seed=%d", n, sampling, seed)
			list := generate(t, spec)
			if repeats, loops := edgelist.Census(list.Edges, n); repeats+loops > 0 {
				t.Errorf("%s has %d repeats and %d loops", spec, repeats, loops)
			}
			seen, start := map[uint32]bool{}, 0
			for k, end := range list.Ends {
				before, sources := uint32(len(seen)), map[uint32]bool{}
				for i, e := range list.Edges[start:end] {
					if sources[e.From] && list.Edges[start+i-1].From != e.From {
						t.Fatalf("%s: the edges of %d are apart in increment %d", spec, e.From, k)
					}
					if sampling == "snowball" && max(e.From, e.To) < before {
						t.Fatalf("%s: %v comes after both its ends", spec, e)
					}
					seen[e.From], seen[e.To], sources[e.From] = true, true, true
				}
				for v := range uint32(len(seen)) {
					if !seen[v] {
						t.Fatalf("%s: increment %d skips the id %d", spec, k, v)
					}
				}
				if want := (k + 1) * n / stages; sampling == "snowball" && len(seen) != want {
					t.Errorf("%s: %d vertices after increment %d, want %d", spec, len(seen), k, want)
				}
				start = end
			}
		}
	}
}
