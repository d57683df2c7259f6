// Package cc keeps each vertex's weakly connected component as edges arrive. The
// value is the component's lowest vertex, which spreads along edges both ways.
// Its actions cost what those of BFS do.
package cc

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/internal/relax"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

type label = uint32

// App returns the application.
func App() streaming.App {
	return streaming.App{
		Name: "cc", Summary: "weakly connected components, each named by its lowest id",
		Undirected: true, Rhizomes: true, Deletes: true,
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
	s, err := relax.Unweighted(job, 0, branchless) // a label crosses an edge unchanged
	if err != nil {
		return nil, err
	}
	for v := range s.Vertices() {
		s.Start(v, label(v))
	}
	ownLabel := func(v int) action.Message { return s.Visit.Message(s.Root(v), label(v)) }
	return &streaming.Program{
		Insert: s.Insert,
		Delete: s.Delete,
		Update: s.Repair,
		Solve: func(ctx context.Context) error {
			s.Reset()
			return job.Chip.Run(ctx, sim.Batch{Len: s.Vertices(), Message: ownLabel})
		},
		Answer:   func() streaming.Answer { return answer(s.Values()) },
		Expected: unionFind,
	}, nil
}

func answer(labels []label) streaming.Answer {
	values, components := make([]float64, len(labels)), 0.0
	for v, l := range labels {
		if values[v] = float64(l); l == label(v) {
			components++
		}
	}
	return streaming.Answer{Values: values, AreVertices: true, Summary: map[string]float64{"components": components}}
}
