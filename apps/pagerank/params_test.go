package pagerank_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/pagerank"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

type params = map[string]string

func randomCases(t *testing.T, count int, given params) []parity.Case {
	cases := parity.Random(t, pagerank.App(), count)
	for i := range cases {
		cases[i].Options.Params = given
	}
	return cases
}

// fork returns the edges 0>1, 0>2 and 1>0 with the given weights.
func fork(t *testing.T, given params, weights ...float64) parity.Case {
	stream, err := graph.New("fork", 3, [][]graph.Edge{{{From: 0, To: 1}, {From: 0, To: 2}, {From: 1, To: 0}}}, weights)
	if err != nil {
		t.Fatal(err)
	}
	options := parity.RandomOptions(pagerank.App(), 1)
	options.Params = given
	return parity.Case{Stream: stream, Options: options}
}

func TestEachVariantPassesItsVerifier(t *testing.T) {
	for _, given := range []params{{"weighted": "true"}, {"iterations": "3"}, {"weighted": "true", "iterations": "2"}} {
		for _, c := range randomCases(t, 40, given) {
			if _, result := c.Run(t, pagerank.App()); !result.Verified {
				t.Fatalf("%v with %v is not verified", c, given)
			}
		}
	}
}

func TestWeightedNetworkX(t *testing.T) {
	weighted := query()
	weighted.Weighted = true
	given := params{"weighted": "true"}
	parity.Live(t, pagerank.App(), weighted, append(randomCases(t, 60, given), fork(t, given, 0, 0, 2), fork(t, given, 0, 3, 2))...)
}

func TestOneIterationByHand(t *testing.T) {
	// From ranks of a third, each vertex gets 0.15/3, and 0.85 of its inflow and of a third of the dangling rank.
	for _, c := range []struct {
		weighted         string
		weights, inflows []float64
		dangling         float64
	}{
		{"false", []float64{3, 1, 5}, []float64{1, 0.5, 0.5}, 1},
		{"true", []float64{3, 1, 5}, []float64{1, 0.75, 0.25}, 1},
		{"true", []float64{3e-320, 1e-320, 1e290}, []float64{1, 0.75, 0.25}, 1},
		{"true", []float64{0, 0, 5}, []float64{1, 0, 0}, 2},
	} {
		answers, result := fork(t, params{"iterations": "1", "weighted": c.weighted}, c.weights...).Run(t, pagerank.App())
		near := func(rank, inflow float64) bool { return math.Abs(rank-0.05-0.85*(inflow+c.dangling/3)/3) < 1e-12 }
		if !slices.EqualFunc(answers[0].Values, c.inflows, near) || result.Summary["rounds"] != 1 {
			t.Errorf("%+v gave %v", c, answers[0])
		}
	}
}

func TestUnusedWeightsGetANotice(t *testing.T) {
	for want, c := range map[string]parity.Case{
		"ignores the weights": fork(t, nil, 3, 1, 5),
		"changes no rank":     fork(t, params{"weighted": "true"}),
	} {
		var notices string
		c.Options.Notice = func(text string) { notices += text }
		if c.Run(t, pagerank.App()); !strings.Contains(notices, want) {
			t.Errorf("the notices are %q, want %q", notices, want)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	for want, c := range map[string]parity.Case{
		"the weight is -1":     fork(t, params{"weighted": "true"}, 3, -1, 5),
		"the weight is 1e+308": fork(t, params{"weighted": "true"}, 1e308, 1e308, 5),
		"true or false":        fork(t, params{"weighted": "yes"}),
		"from 1 to":            fork(t, params{"iterations": "0"}),
	} {
		if _, err := streaming.Run(t.Context(), pagerank.App(), c.Stream, c.Options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
