package sssp_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/sssp"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

func query() parity.Query { return parity.Query{Algorithm: "sssp"} }

func TestRandomChips(t *testing.T) { parity.Property(t, sssp.App(), 300) }

func TestRecordedNetworkX(t *testing.T) { parity.Recorded(t, sssp.App(), query()) }

func TestNetworkXOnRandomGraphs(t *testing.T) {
	parity.Live(t, sssp.App(), query(), parity.Random(t, sssp.App(), 100)...)
}

func TestNetworkXOnSkewedGraphs(t *testing.T) {
	parity.Live(t, sssp.App(), query(), parity.Skewed(t, sssp.App())...)
}

func TestNetworkXOnWeightedGraphs(t *testing.T) {
	parity.Live(t, sssp.App(), query(),
		parity.Shared(t, "graphs/rome99.gr", 4), parity.Shared(t, "graphs/foodweb-baydry.konect", 4))
}

func TestAuthorsAnswers(t *testing.T) { parity.Authors(t, sssp.App(), streaming.Tolerance{}) }

func TestACycleOfZeroWeightsEnds(t *testing.T) {
	edges := []graph.Edge{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 1}, {From: 2, To: 2}, {From: 0, To: 2}}
	stream, err := graph.New("zeros", 3, [][]graph.Edge{edges}, []float64{0.1, 0, 0, 0, 0.3})
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(20) {
		answers, _ := parity.Case{Stream: stream, Options: parity.RandomOptions(sssp.App(), seed)}.Run(t, sssp.App())
		if got := answers[0].Values; got[1] != 0.1 || got[2] != 0.1 {
			t.Fatalf("the distances are %v", got)
		}
	}
}
