package parity

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/graph"
)

// RandomUpdates is [RandomStream] with deletions among the edges, and more increments. It deletes edges of the
// same increment, repeats, edges that are not there, every edge at a vertex, and now and then every edge of all.
func RandomUpdates(t *testing.T, seed uint64) *graph.Stream {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 3))
	vertices, skewed := 1+random.IntN(20), random.IntN(2) == 0
	vertex := func() uint32 {
		if skewed {
			return uint32(random.IntN(1 + random.IntN(vertices)))
		}
		return uint32(random.IntN(vertices))
	}
	var live []graph.Edge
	increments := make([][]graph.Update, 1+random.IntN(6))
	for k := range increments {
		remove := func(i int) {
			increments[k], live = append(increments[k], graph.Update{Edge: live[i], Delete: true}), slices.Delete(live, i, i+1)
		}
		removeAll := func(doomed func(graph.Edge) bool) {
			for i := len(live) - 1; i >= 0; i-- {
				if doomed(live[i]) {
					remove(i)
				}
			}
		}
		deleting := random.IntN(60) // in a hundred
		for range random.IntN(2 + 3*vertices) {
			switch roll, edge := random.IntN(100), (graph.Edge{From: vertex(), To: vertex()}); {
			case roll == 99 && random.IntN(3) == 0:
				removeAll(func(graph.Edge) bool { return true })
			case roll >= 98:
				removeAll(func(e graph.Edge) bool { return e.From == edge.From || e.To == edge.From })
			case roll >= 96 && !slices.Contains(live, edge):
				increments[k] = append(increments[k], graph.Update{Edge: edge, Delete: true})
			case roll < deleting && len(live) > 0:
				remove(random.IntN(len(live)))
			default: // a weight is a quarter from ¼ to 4, so that sums are exact and paths tie
				increments[k], live = append(increments[k], graph.Update{Edge: edge, Weight: float64(1+random.IntN(16)) / 4}), append(live, edge)
			}
		}
	}
	stream, err := graph.NewUpdates(fmt.Sprint("updates", seed), vertices, increments)
	must(t, err)
	return stream
}
