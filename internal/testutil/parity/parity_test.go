package parity

import (
	"math"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

func values(v ...float64) []streaming.Answer { return []streaming.Answer{{Values: v}} }

func TestDifferencesAreFound(t *testing.T) {
	inf, tolerance := math.Inf(1), streaming.Tolerance{Absolute: 0.1, Relative: 0.01}
	want := values(1, inf)
	if err := difference(values(1.05, inf), want, tolerance); err != nil {
		t.Error(err)
	}
	for name, got := range map[string][]streaming.Answer{
		"far":          values(1.2, inf),
		"not a number": values(math.NaN(), inf),
		"reached":      values(1, 1e300),
		"short":        values(1),
		"per edge":     {{Values: []float64{1, inf}, Edges: make([]graph.Edge, 2)}},
		"no increment": nil,
	} {
		if difference(got, want, tolerance) == nil {
			t.Errorf("%s: no difference was found", name)
		}
	}
}

// The graph is a triangle with a tail, a repeat and a loop, small enough to solve on paper.
func TestScriptReadsTheGraphAsDocumented(t *testing.T) {
	edges := []graph.Edge{{From: 0, To: 1}, {From: 1, To: 2}, {From: 0, To: 2}, {From: 2, To: 3}, {From: 0, To: 1}, {From: 3, To: 3}}
	stream, err := graph.New("kite", 5, [][]graph.Edge{edges}, []float64{1, 1, 5, 1, 9, 1})
	must(t, err)
	inf := math.Inf(1)
	distinct := []graph.Edge{{From: 0, To: 1}, {From: 0, To: 2}, {From: 1, To: 2}, {From: 2, To: 3}}
	cases := []struct {
		query Query
		want  []streaming.Answer
	}{
		{Query{Algorithm: "bfs"}, values(0, 1, 1, 2, inf)},
		{Query{Algorithm: "sssp"}, values(0, 1, 2, 3, inf)},
		{Query{Algorithm: "cc"}, values(0, 0, 0, 0, 4)},
		{Query{Algorithm: "triangles"}, values(1, 1, 1, 0, 0)},
		{Query{Algorithm: "jaccard"}, []streaming.Answer{{Edges: distinct, Values: []float64{1. / 3, 0.25, 0.25, 0}}}},
		{Query{Algorithm: "betweenness"}, values(0, 0, 2, 0, 0)},
		{Query{Algorithm: "betweenness", Weighted: true}, values(0, 2, 2, 0, 0)},
		{Query{Algorithm: "betweenness", Sources: []int{1}}, values(0, 0, 1, 0, 0)},
		{Query{Algorithm: "betweenness", PerEdge: true}, []streaming.Answer{{Edges: distinct, Values: []float64{1, 2, 2, 3}}}},
	}
	var questions []question
	for _, c := range cases {
		questions = append(questions, newQuestion(c.query, stream, 0))
	}
	for i, r := range ask(t, questions...) {
		if err := difference(r.answers(), cases[i].want, streaming.Tolerance{}); err != nil {
			t.Errorf("%+v: %v", cases[i].query, err)
		}
	}
}
