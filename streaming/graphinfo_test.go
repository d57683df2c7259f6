package streaming

import (
	"testing"

	"github.com/ccasim/ccasim/graph"
)

// Stored results hold checksums, so the first one here must never change.
func TestChecksumTellsStreamsApart(t *testing.T) {
	add := func(from, to uint32, weight float64) graph.Update {
		return graph.Update{Edge: graph.Edge{From: from, To: to}, Weight: weight}
	}
	a, b := add(0, 1, 1), add(1, 2, 1)
	seen := map[string]bool{}
	for i, increments := range [][][]graph.Update{
		{{a, b}}, {{b, a}}, {{a}, {b}}, {{a, add(2, 1, 1)}}, {{a, add(1, 2, 3)}},
		{{a, b, {Edge: a.Edge, Delete: true}}}, {{a, b, {Edge: b.Edge, Delete: true}}},
	} {
		stream, err := graph.NewUpdates("g", 3, increments)
		if err != nil {
			t.Fatal(err)
		}
		sum := checksum(stream)
		if seen[sum] || i == 0 && sum != "66b58c07" {
			t.Errorf("stream %d has the checksum %s", i, sum)
		}
		seen[sum] = true
	}
}
