package betweenness_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/betweenness"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

type params = map[string]string

// weighted is a stream of edges, each given as source, target and weight.
func weighted(t *testing.T, edges ...[3]float64) *graph.Stream {
	var (
		pairs    []graph.Edge
		weights  []float64
		vertices int
	)
	for _, e := range edges {
		pairs, weights = append(pairs, graph.Edge{From: uint32(e[0]), To: uint32(e[1])}), append(weights, e[2])
		vertices = max(vertices, int(e[0])+1, int(e[1])+1)
	}
	stream, err := graph.New("test", vertices, [][]graph.Edge{pairs}, weights)
	if err != nil {
		t.Fatal(err)
	}
	return stream
}

func onSmallChip(given params) streaming.Options {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 4, 4
	return streaming.Options{Config: config, Seed: 1, Params: given}
}

func solve(t *testing.T, stream *graph.Stream, options streaming.Options) (streaming.Answer, *streaming.Result) {
	t.Helper()
	answers, result := parity.Case{Stream: stream, Options: options}.Run(t, betweenness.App())
	return answers[len(answers)-1], result
}

func TestEveryVertexOfATorusHasTheClosedFormScore(t *testing.T) {
	for scale, want := range map[int]float64{4: 17, 5: 65, 6: 193, 7: 641} {
		rows, columns := 1<<(scale/2), 1<<((scale+1)/2)
		var edges [][3]float64
		for v := range rows * columns {
			right, below := v-v%columns+(v+1)%columns, (v+columns)%(rows*columns)
			edges = append(edges, [3]float64{float64(v), float64(right), 1}, [3]float64{float64(v), float64(below), 1})
		}
		answer, _ := solve(t, weighted(t, edges...).Mirrored(), onSmallChip(nil))
		for v, got := range answer.Values {
			if math.Abs(got-want) > 1e-9*want {
				t.Fatalf("scale %d: vertex %d scores %v, want %v", scale, v, got, want)
			}
		}
	}
}

func TestWhatEdgesMean(t *testing.T) {
	// Two ways from 0 to 3: through 1, and through 2.
	diamond := func(first float64, more ...[3]float64) [][3]float64 {
		return append([][3]float64{{0, 1, first}, {0, 2, 2}, {1, 3, 1}, {2, 3, 1}}, more...)
	}
	for _, test := range []struct {
		name     string
		edges    [][3]float64
		params   params
		want     []float64
		weighted float64
	}{
		{"a tie is split", diamond(2), nil, []float64{0, .5, .5, 0}, 1},
		{"weights are lengths", diamond(1), nil, []float64{0, 1, 0, 0}, 1},
		{"unless told not", diamond(1), params{"weighted": "false"}, []float64{0, .5, .5, 0}, 0},
		{"a repeat is no second path", diamond(2, [3]float64{0, 1, 2}), nil, []float64{0, .5, .5, 0}, 1},
		{"the lightest repeat counts", diamond(3, [3]float64{0, 1, 1}, [3]float64{0, 1, 2}), nil, []float64{0, 1, 0, 0}, 1},
		{"a loop of any weight is left out", diamond(1, [3]float64{1, 1, -1}), nil, []float64{0, 1, 0, 0}, 1},
		{"a weight of 0 means hops", diamond(0), nil, []float64{0, .5, .5, 0}, 0},
		{"a negative weight means hops", diamond(-1), nil, []float64{0, .5, .5, 0}, 0},
		{"edges are listed once, in order, without loops", diamond(3, [3]float64{1, 1, 1}, [3]float64{0, 1, 1}),
			params{"of": "edges"}, []float64{2, 1, 2, 1}, 1},
		{"a length lost in rounding makes no cycle", [][3]float64{{0, 1, 1e30}, {1, 2, 1}, {2, 1, 1}, {2, 3, 1}},
			nil, []float64{0, 2, 2, 0}, 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			answer, _ := solve(t, weighted(t, test.edges...), onSmallChip(test.params))
			if !slices.Equal(answer.Values, test.want) || answer.Summary["weighted"] != test.weighted {
				t.Errorf("got %v with %v, want %v and weighted %v", answer.Values, answer.Summary, test.want, test.weighted)
			}
		})
	}
}

// Vertex 1 hears of a distance of 22 at once, and of 21 along a chain much later.
// At the far end of its long edge the two round to the same offer.
func TestAnOfferThatRoundsAlikeIsCountedOnce(t *testing.T) {
	edges := [][3]float64{{0, 1, 22}, {1, 2, 1e30}, {0, 3, 1}, {22, 1, 1}}
	for v := 3.0; v < 22; v++ {
		edges = append(edges, [3]float64{v, v + 1, 1})
	}
	if answer, _ := solve(t, weighted(t, edges...), onSmallChip(nil)); answer.Values[1] != 21 {
		t.Errorf("vertex 1 is on the way from 21 others to vertex 2, but scores %v", answer.Values[1])
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct {
		weight float64
		params params
		want   string
	}{
		{0, params{"weighted": "true"}, "test, edge 2: the weight is 0"},
		{-1, params{"weighted": "true"}, "test, edge 2: the weight is -1"},
		{1e308, params{"weighted": "true"}, "could overflow"},
		{1, params{"of": "edge"}, "one of vertices, edges"},
		{1, params{"sources": "0"}, "all, or a whole number"},
		{1, params{"lanes": "1025"}, "from 1 to 1024"},
	} {
		stream := weighted(t, [3]float64{0, 1, 1}, [3]float64{1, 2, test.weight})
		_, err := streaming.Run(t.Context(), betweenness.App(), stream, onSmallChip(test.params))
		if _, ok := errors.AsType[*streaming.InputError](err); !ok || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%v: got %v, want an input error with %q", test.params, err, test.want)
		}
	}
}

func TestTooManyPathsIsAnError(t *testing.T) {
	const diamonds = 1100 // in a ring; each doubles the paths
	edges := [][3]float64{{3 * diamonds, 0, 1}}
	for v := 0.0; v < 3*diamonds; v += 3 {
		edges = append(edges, [3]float64{v, v + 1, 1}, [3]float64{v, v + 2, 1}, [3]float64{v + 1, v + 3, 1}, [3]float64{v + 2, v + 3, 1})
	}
	_, err := streaming.Run(t.Context(), betweenness.App(), weighted(t, edges...), onSmallChip(params{"sources": "1"}))
	if err == nil || !strings.Contains(err.Error(), "more shortest paths") {
		t.Errorf("got %v", err)
	}
}

func TestLanesSaveCycles(t *testing.T) {
	stream := parity.Open(t, "ssca2:scale=5", graph.Options{}).Stream
	cycles := map[string]int64{}
	for _, lanes := range []string{"1", "auto"} {
		options := onSmallChip(params{"lanes": lanes})
		options.Config.Chip.Width, options.Config.Chip.Height = 8, 8
		_, result := solve(t, stream, options)
		cycles[lanes] = result.Total.Cycles
	}
	if cycles["auto"] > cycles["1"]/2 {
		t.Errorf("cycles by lanes: %v", cycles)
	}
}

func TestWorkersChangeNoBit(t *testing.T) {
	c := parity.Open(t, "ssca2:scale=8", graph.Options{})
	c.Options.Params, c.Options.Workers = params{"of": "edges", "sources": "4"}, 1
	want, alone := solve(t, c.Stream, c.Options)
	c.Options.Workers = 2
	if got, together := solve(t, c.Stream, c.Options); !reflect.DeepEqual(got, want) || together.Total != alone.Total {
		t.Errorf("the answer or the counts differ: %+v and %+v", together.Total, alone.Total)
	}
}

func Example() {
	path, _ := graph.New("path", 4, [][]graph.Edge{{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 3}}}, nil)
	outcome, err := streaming.Run(context.Background(), betweenness.App(), path,
		streaming.Options{Config: configs.Default(), Params: map[string]string{"of": "edges"}})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(outcome.Answer.Edges, outcome.Answer.Values)
	// Output: [{0 1} {1 2} {2 3}] [3 4 3]
}
