// Package triangles keeps the number of triangles at each vertex as edges arrive,
// on the undirected graph without loops or repeats.
//
// After an increment each new edge finds the triangles that it has closed, and
// marks their sides. Each marked edge then credits both of its ends. A credit adds
// a cycle to its step, as does each edge that has nothing to send.
package triangles

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/internal/triad"
	"github.com/ccasim/ccasim/apps/internal/trie"
	"github.com/ccasim/ccasim/streaming"
)

type none = struct{}

// App returns the application.
func App() streaming.App {
	return streaming.App{Name: "triangles", Summary: "the triangles at each vertex, and their total", Undirected: true, Deletes: true, New: newProgram}
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	var (
		g     *triad.Finder[none]
		r     = job.Chip.Registry()
		sides = action.NewField[uint64](r, 0) // of triangles, that meet at a root
	)
	credit := action.New(r, "credit", func(c *action.Context, marks int64) {
		c.Busy(1)
		*sides.Of(c) += uint64(marks)
	})
	settle := func(c *action.Context, _ uint32, edges []triad.Edge[none]) {
		var own int64
		for _, edge := range edges {
			if marks := int64(edge.Data.Marks()); marks != 0 {
				credit.Send(c, edge.To.Root, marks)
				own += marks
			} else {
				c.Busy(1)
			}
		}
		if own != 0 {
			credit.Send(c, g.Owner(c).Root, own)
		}
	}
	g, err := triad.New(job, triad.Spec[none]{Bytes: trie.Bytes{Object: 8}, Settle: settle})
	if err != nil {
		return nil, err
	}
	return &streaming.Program{
		Insert: g.Insert,
		Delete: g.Delete,
		Update: g.Update, UpdateIsLocal: true,
		Solve: func(ctx context.Context) error {
			sides.Reset()
			return g.Solve(ctx)
		},
		Answer: func() streaming.Answer {
			return answer(g.Vertices(), func(v int) uint64 { return *sides.At(g.Root(v)) })
		},
		Expected: expected,
	}, nil
}

// answer counts a triangle for every two sides that meet at a vertex.
func answer(vertices int, sidesAt func(vertex int) uint64) streaming.Answer {
	counts, corners := make([]float64, vertices), 0.0
	for v := range counts {
		counts[v] = float64(sidesAt(v)) / 2
		corners += counts[v]
	}
	return streaming.Answer{Values: counts, Summary: map[string]float64{"triangles": corners / 3}}
}
