package graph_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/graph"
)

func TestMirroredAndMerged(t *testing.T) {
	stream, err := graph.New("g", 3, [][]graph.Edge{{{From: 0, To: 1}}, nil, {{From: 2, To: 2}}}, []float64{5, 6})
	if err != nil {
		t.Fatal(err)
	}
	both := stream.Mirrored()
	start, end := both.Increment(2)
	if want := []graph.Edge{{0, 1}, {1, 0}, {2, 2}, {2, 2}}; !slices.Equal(both.Edges(), want) || start != 2 || end != 4 {
		t.Errorf("edges %v, the last increment from %d to %d", both.Edges(), start, end)
	}
	if both.Weight(1) != 5 || both.Weight(2) != 6 || !both.Undirected() || both.Mirrored() != both {
		t.Error(both.Summary())
	}
	if want := "4 edges in 1 increment, undirected (both ways counted), weighted, 1 repeat, 2 loops"; !strings.HasSuffix(both.Merged().Summary(), want) {
		t.Error(both.Merged().Summary())
	}
	if stream.Undirected() || stream.Increments() != 3 || both.Increments() != 3 || stream.Origin(1) != "g, edge 2" {
		t.Error("the stream changed:", stream.Summary())
	}
	for _, id := range []string{"3", "-1", "x", ""} {
		if _, ok := stream.Index(id); ok {
			t.Errorf("%q is a vertex", id)
		}
	}
}

func TestNewRefuses(t *testing.T) {
	one := [][]graph.Edge{{{From: 0, To: 1}}}
	for _, c := range []struct {
		vertices   int
		increments [][]graph.Edge
		weights    []float64
		want       string
	}{
		{0, one, nil, "at least one vertex"},
		{2, nil, nil, "one increment"},
		{1, one, nil, "names vertex 1"},
		{1 << 30, one, nil, "limit"},
		{2, one, []float64{1, 2}, "2 weights for 1 edges"},
		{2, one, []float64{math.NaN()}, "weighs NaN"},
	} {
		if _, err := graph.New("g", c.vertices, c.increments, c.weights); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("the error is %v, want %q", err, c.want)
		}
	}
}
