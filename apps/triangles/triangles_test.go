package triangles_test

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/apps/triangles"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

func query() parity.Query { return parity.Query{Algorithm: "triangles"} }

func TestRandomChips(t *testing.T) { parity.Property(t, triangles.App(), 300) }

func TestRecordedNetworkX(t *testing.T) { parity.Recorded(t, triangles.App(), query()) }

func TestNetworkXOnRandomGraphs(t *testing.T) {
	parity.Live(t, triangles.App(), query(), parity.Random(t, triangles.App(), 100)...)
}

func TestNetworkXOnSkewedGraphs(t *testing.T) {
	parity.Live(t, triangles.App(), query(),
		parity.Shared(t, "graphs/wiki-Vote.txt", 1), parity.Shared(t, "graphs/facebook_combined.txt", 10))
}

// The counts are the closed forms for products of stars.
func TestKroneckerGraphs(t *testing.T) {
	for spec, want := range map[string]float64{
		"stars=5x3,loop=center":     15,
		"stars=5x3,loop=leaf":       1,
		"stars=3x4x5,loop=none":     0,
		"stars=3x4x5,loop=center":   (10*13*16 - 3*4*5*6 + 2) / 6,
		"stars=3x4x5x9,loop=center": (10*13*16*28 - 3*4*5*6*10 + 2) / 6,
		"stars=3x4x5x9,loop=leaf":   (4*4*4*4 - 3*2*2*2*2 + 2) / 6,
	} {
		c := parity.Open(t, "kron:"+spec, graph.Options{Increments: 3})
		c.Options.Config.Chip.Width, c.Options.Config.Chip.Height = 6, 6
		if _, result := c.Run(t, triangles.App()); result.Summary["triangles"] != want {
			t.Errorf("%s has %v triangles, want %v", spec, result.Summary["triangles"], want)
		}
	}
}

// Each side of one triangle comes in any of three increments, with a loop and repeats.
func TestSidesInAnyIncrements(t *testing.T) {
	sides := []graph.Edge{{From: 0, To: 1}, {From: 2, To: 1}, {From: 2, To: 0}}
	for choice := range 27 {
		arrivals := []int{choice % 3, choice / 3 % 3, choice / 9}
		increments := make([][]graph.Edge, 3)
		for i, side := range sides {
			increments[arrivals[i]] = append(increments[arrivals[i]], side, side, graph.Edge{From: side.To, To: side.To})
			increments[2] = append(increments[2], graph.Edge{From: side.To, To: side.From})
		}
		stream, err := graph.New("triangle", 3, increments, nil)
		if err != nil {
			t.Fatal(err)
		}
		c := parity.Case{Stream: stream, Options: parity.RandomOptions(triangles.App(), uint64(choice))}
		c.Options.Mode = streaming.Stream
		answers, _ := c.Run(t, triangles.App())
		for k, answer := range answers {
			want := []float64{0, 0, 0}
			if k >= slices.Max(arrivals) {
				want = []float64{1, 1, 1}
			}
			if !slices.Equal(answer.Values, want) {
				t.Errorf("sides in increments %v: after %d the counts are %v, want %v", arrivals, k, answer.Values, want)
			}
		}
	}
}
