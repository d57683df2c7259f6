package jaccard_test

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/apps/jaccard"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

func query() parity.Query { return parity.Query{Algorithm: "jaccard"} }

func TestRandomChips(t *testing.T) { parity.Property(t, jaccard.App(), 300) }

func TestRecordedNetworkX(t *testing.T) { parity.Recorded(t, jaccard.App(), query()) }

func TestNetworkXOnRandomGraphs(t *testing.T) {
	parity.Live(t, jaccard.App(), query(), parity.Random(t, jaccard.App(), 100)...)
}

func TestNetworkXOnSkewedGraphs(t *testing.T) {
	parity.Live(t, jaccard.App(), query(),
		parity.Shared(t, "graphs/wiki-Vote.txt", 10), parity.Shared(t, "graphs/facebook_combined.txt", 1))
}

// A new edge that closes no triangle still lowers the old edges at either of its ends.
func TestOldEdgesFollowTheDegrees(t *testing.T) {
	stream, err := graph.New("small", 5, [][]graph.Edge{
		{{From: 1, To: 0}, {From: 1, To: 2}, {From: 2, To: 0}, {From: 0, To: 1}, {From: 4, To: 4}},
		{{From: 1, To: 3}, {From: 2, To: 1}},
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	c := parity.Case{Stream: stream, Options: parity.RandomOptions(jaccard.App(), 0)}
	c.Options.Mode = streaming.Stream
	answers, _ := c.Run(t, jaccard.App())
	if want := []float64{1. / 3, 1. / 3, 1. / 3}; !slices.Equal(answers[0].Values, want) {
		t.Errorf("the triangle has %v, want %v", answers[0].Values, want)
	}
	edges := []graph.Edge{{From: 0, To: 1}, {From: 0, To: 2}, {From: 1, To: 2}, {From: 1, To: 3}}
	if want := []float64{1. / 4, 1. / 3, 1. / 4, 0}; !slices.Equal(answers[1].Values, want) || !slices.Equal(answers[1].Edges, edges) {
		t.Errorf("the graph has %v on %v, want %v on %v", answers[1].Values, answers[1].Edges, want, edges)
	}
}
