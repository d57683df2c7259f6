package pagerank_test

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/apps/pagerank"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

func query() parity.Query {
	return parity.Query{Algorithm: "pagerank", Tolerance: streaming.Tolerance{Absolute: 1e-7}}
}

func TestRecordedNetworkX(t *testing.T) { parity.Recorded(t, pagerank.App(), query()) }

func TestNetworkXOnRandomGraphs(t *testing.T) {
	parity.Live(t, pagerank.App(), query(), parity.Random(t, pagerank.App(), 100)...)
}

func TestNetworkXOnSkewedGraphs(t *testing.T) {
	votes, friends := parity.Shared(t, "graphs/wiki-Vote.txt", 3), parity.Shared(t, "graphs/facebook_combined.txt", 3)
	friends.Options.Config.Vertex.Rhizomes = 4
	parity.Live(t, pagerank.App(), query(), votes, friends)
}

// The authors stopped NetworkX early, so their ranks are good to 3e-6.
func TestAuthorsAnswers(t *testing.T) {
	parity.Authors(t, pagerank.App(), streaming.Tolerance{Absolute: 3e-6})
}

// A share that was lost, or counted in the wrong round, would show here even if
// the ranks came right in the end.
func TestEveryChipFindsTheSameBitsInTheSameRounds(t *testing.T) {
	for _, c := range parity.Random(t, pagerank.App(), 60) {
		plain := c
		plain.Options.Config.Chip.Width, plain.Options.Config.Chip.Height, plain.Options.Config.Vertex.Rhizomes = 1, 1, 1
		got, _ := c.Run(t, pagerank.App())
		want, _ := plain.Run(t, pagerank.App())
		for k := range want {
			if !slices.Equal(got[k].Values, want[k].Values) || got[k].Summary["rounds"] != want[k].Summary["rounds"] {
				t.Fatalf("%v: increment %d is %v, and on one cell %v", c, k+1, got[k], want[k])
			}
		}
	}
}

func TestAnIncrementStartsFromThePreviousRanks(t *testing.T) {
	// Doubling every edge changes no rank, so one round shows that there is nothing to do.
	edges := []graph.Edge{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 0}, {From: 0, To: 2}, {From: 2, To: 3}}
	stream, err := graph.New("doubled", 4, [][]graph.Edge{edges, edges, nil}, nil)
	if err != nil {
		t.Fatal(err)
	}
	c := parity.Case{Stream: stream, Options: parity.RandomOptions(pagerank.App(), 1)}
	c.Options.Mode = streaming.Stream
	answers, result := c.Run(t, pagerank.App())
	first := answers[0].Summary["rounds"]
	if second := answers[1].Summary["rounds"] - first; first < 10 || second != 1 {
		t.Errorf("streaming took %v rounds and then %v; want many and then 1", first, second)
	}
	if cycles := result.Increments[2].Cycles; cycles != 0 {
		t.Errorf("an empty increment took %d cycles", cycles)
	}

	c.Options.Mode = streaming.Recompute
	if _, result = c.Run(t, pagerank.App()); result.Summary["rounds"] != 3*first {
		t.Errorf("recomputing took %v rounds, want %v each time", result.Summary["rounds"], first)
	}
}

func TestEachEdgeCarriesOneShareInEachRound(t *testing.T) {
	c := parity.Open(t, "rmat:scale=8,edgefactor=8", graph.Options{})
	c.Options.Config.Chip.Width, c.Options.Config.Chip.Height, c.Options.Workers = 20, 12, 2
	_, result := c.Run(t, pagerank.App())
	rounds, edges, vertices := int64(result.Summary["rounds"]), int64(result.Graph.Edges), int64(result.Graph.Vertices)
	for kind, want := range map[string]int64{"link": edges, "share": rounds * edges, "begin": (1 + rounds) * vertices} {
		if got := result.Kinds[kind].Actions; got != want || got == 0 {
			t.Errorf("%s ran %d times in %d rounds, want %d", kind, got, rounds, want)
		}
	}
}
