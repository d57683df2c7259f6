// Package cc keeps each vertex's weakly connected component as edges arrive. The
// value is the component's lowest vertex, which spreads along edges both ways.
// Its actions cost what those of BFS do.
package cc

import (
	"context"
	"math"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/internal/relax"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

type label = uint32

// App returns the application.
func App() streaming.App {
	return streaming.App{
		Name: "cc", Summary: "weakly connected components, each named by its lowest id",
		Undirected: true, Rhizomes: true,
		New: func(job *streaming.Job) (*streaming.Program, error) { return newProgram(job, false) },
	}
}

// Branchless returns the branch-avoiding form, in which every visit stores.
func Branchless() streaming.App {
	app := App()
	app.Name, app.Summary = "cc-branchless", "cc with a conditional move and a store in place of a branch"
	app.New = func(job *streaming.Job) (*streaming.Program, error) { return newProgram(job, true) }
	return app
}

func newProgram(job *streaming.Job, branchless bool) (*streaming.Program, error) {
	s, err := relax.New(job, relax.Problem[label, rpvo.None]{
		Highest:    math.MaxUint32,
		Along:      func(l label, _ rpvo.None) label { return l },
		Branchless: branchless,
	})
	if err != nil {
		return nil, err
	}
	for v := range s.Vertices() {
		s.Set(v, label(v))
	}
	ownLabel := func(v int) action.Message { return s.Visit.Message(s.Root(v), label(v)) }
	return &streaming.Program{
		Insert: s.Insert,
		Solve: func(ctx context.Context) error {
			s.Reset()
			return job.Chip.Run(ctx, sim.Batch{Len: s.Vertices(), Message: ownLabel})
		},
		Answer:   func() streaming.Answer { return answer(s.Vertices(), s.Get) },
		Expected: unionFind,
	}, nil
}

func answer(vertices int, labelOf func(vertex int) label) streaming.Answer {
	labels, components := make([]float64, vertices), 0.0
	for v := range labels {
		if labels[v] = float64(labelOf(v)); labels[v] == float64(v) {
			components++
		}
	}
	return streaming.Answer{Values: labels, AreVertices: true, Summary: map[string]float64{"components": components}}
}
