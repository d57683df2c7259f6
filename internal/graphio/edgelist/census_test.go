package edgelist

import (
	"math/rand/v2"
	"testing"
)

func TestBothCensusesAgreeWithASet(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		vertices := 1 + r.Uint32N(20)
		edges := make([]Edge, r.IntN(60))
		distinct, loops := map[Edge]bool{}, 0
		for i := range edges {
			edges[i] = Edge{From: r.Uint32N(vertices), To: r.Uint32N(vertices)}
			if distinct[edges[i]] = true; edges[i].From == edges[i].To {
				loops++
			}
		}
		for _, declared := range []int{int(vertices), MaxVertices} {
			if gotRepeats, gotLoops := Census(edges, declared); gotRepeats != len(edges)-len(distinct) || gotLoops != loops {
				t.Fatalf("%v among %d vertices: %d repeats, %d loops", edges, declared, gotRepeats, gotLoops)
			}
		}
		if gotRepeats, gotLoops := censusByGrouping(edges, int(vertices), 3); gotRepeats != len(edges)-len(distinct) || gotLoops != loops {
			t.Fatalf("%v in three parts: %d repeats, %d loops", edges, gotRepeats, gotLoops)
		}
	}
}
