package streaming_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// answering is an application that gives the listed blocks after each increment, and always the same map as its summary.
func answering(summary map[string]float64, blocks ...[]float64) streaming.App {
	app := tampered(func(job *streaming.Job, p *streaming.Program) {
		p.Expected, p.Answer = nil, func() streaming.Answer {
			summary["share"] = 1 / float64(job.Increment)
			return streaming.Answer{Values: blocks[job.Increment], Summary: summary}
		}
	})
	app.Blocks = true
	return app
}

func TestBlocksAreScoredAndCounted(t *testing.T) {
	stream, err := graph.New("g", 5, [][]graph.Edge{{}, {{From: 0, To: 1}}, {{From: 1, To: 2}, {From: 2, To: 3}, {From: 2, To: 3}, {From: 3, To: 4}}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	none, own, options := math.Inf(1), map[string]float64{}, smallChip()
	options.TrueBlocks = []int{0, 0, 1, 1, 1}
	app := answering(own, []float64{none, none, none, none, none}, []float64{7, 7, none, none, none}, []float64{7, 7, 7, 2, none})
	outcome, err := streaming.Run(t.Context(), app, stream, options)
	if err != nil {
		t.Fatal(err)
	}
	result, want := outcome.Result, []map[string]float64{
		{},
		{"share": 1, "precision": 1, "recall": 1, "accuracy": 1},
		{"share": 0.5, "precision": 1.0 / 3, "recall": 0.5, "accuracy": 0.75},
	}
	if !reflect.DeepEqual(result.Summaries, want) || !reflect.DeepEqual(result.Summary, want[2]) || len(own) != 1 {
		t.Errorf("the summaries are %v, the last %v, and the program's own %v", result.Summaries, result.Summary, own)
	}
	matrix := &streaming.BlockMatrix{Blocks: []float64{7, 2}, Vertices: []int{3, 1}, Edges: [][]int{{2, 2}, {0, 0}}}
	if !reflect.DeepEqual(result.BlockMatrix, matrix) {
		t.Errorf("the matrix is %+v", result.BlockMatrix)
	}
}

func TestTheBlockMatrixLeavesOutDeletedEdgesAndTheSmallestBlocks(t *testing.T) {
	stream, err := graph.Open(t.Context(), "er:vertices=200,edges=1000", graph.Options{DeleteLast: 1000})
	if err != nil {
		t.Fatal(err)
	}
	alone := make([]float64, stream.Vertices())
	for v := range alone {
		alone[v] = float64(v)
	}
	outcome, err := streaming.Run(t.Context(), answering(map[string]float64{}, alone, alone), stream, smallChip())
	if err != nil {
		t.Fatal(err)
	}
	if m := outcome.Result.BlockMatrix; len(m.Edges) != 128 || m.Omitted != 72 || slices.Max(slices.Concat(m.Edges...)) != 0 {
		t.Errorf("%d rows and %d left out; the first is %v", len(m.Edges), m.Omitted, m.Edges[0])
	}
}

func TestAGraphOrTruePartitionThatDoesNotSuitIsRefused(t *testing.T) {
	stream, blocks, bare := hubs(t), answering(nil), bfs.App()
	bare.NoGraph = true
	for name, c := range map[string]struct {
		app    streaming.App
		stream *graph.Stream
		truth  []int
	}{
		"no blocks":        {bfs.App(), stream, make([]int, stream.Vertices())},
		"too few":          {blocks, stream, []int{0}},
		"negative":         {blocks, stream, append(make([]int, stream.Vertices()-1), -1)},
		"a needless graph": {bare, stream, nil},
		"no graph":         {bfs.App(), graph.None(), nil},
	} {
		options := smallChip()
		options.TrueBlocks = c.truth
		_, err := streaming.Run(t.Context(), c.app, c.stream, options)
		if _, ok := errors.AsType[*streaming.InputError](err); !ok {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}
