package graphgen

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// The published graph has 44 blocks with 83% of its edges inside them, and degrees from 10 to 100 with a mean of 20.4.
func TestBlockModelHasThePublishedShape(t *testing.T) {
	m := newBlockModel(50_000, blockCount(50_000), false, 1)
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

func TestEdgesFollowTheTrueBlocks(t *testing.T) {
	for _, c := range []struct {
		settings     string
		blocks       int
		inside, next float64 // shares of the edges
	}{
		{"vertices=2000,blocks=11", 11, 0.82, 0.02},
		{"vertices=500,blocks=1", 1, 1, 0},
		{"vertices=2000,blocks=6,structure=ring", 6, 0, 0.83},
		{"vertices=2000,blocks=6,structure=ring,sampling=edge", 6, 0, 0.83},
		{"vertices=20,structure=ring", 2, 0, 1},
	} {
		spec := "sbm:" + c.settings
		edges := generate(t, spec).Edges
		blocks, err := parse(t, spec).Blocks(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		ahead := make([]float64, c.blocks+1)
		for _, e := range edges {
			ahead[(blocks[e.To]-blocks[e.From]+c.blocks)%c.blocks] += 1 / float64(len(edges))
		}
		if slices.Max(blocks) != c.blocks-1 || !near(ahead[0], c.inside, c.inside/20) || !near(ahead[1], c.next, 0.02) {
			t.Errorf("%s: %d blocks; the edges lead 0, 1, … blocks ahead in the shares %.3f", spec, slices.Max(blocks)+1, ahead)
		}
	}
}

func TestAnyNumberOfBlocksGivesASimpleGraph(t *testing.T) {
	for _, n := range []int{20, 23, 101} {
		for blocks := 2; blocks <= n/4; blocks++ {
			for _, structure := range []string{"communities", "ring"} {
				spec := fmt.Sprintf("sbm:vertices=%d,blocks=%d,structure=%s", n, blocks, structure)
				if repeats, loops := edgelist.Census(generate(t, spec).Edges, n); repeats+loops > 0 {
					t.Errorf("%s has %d repeats and %d loops", spec, repeats, loops)
				}
			}
		}
	}
}
