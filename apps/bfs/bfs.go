// Package bfs keeps each vertex's breadth-first level from the root as edges arrive.
//
// Levels only fall. A new edge offers its target a level, and a vertex whose level
// falls offers one along all of its edges, unless it has fallen again by then.
package bfs

import (
	"context"
	"math"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

type (
	level = uint32
	edge  = rpvo.Edge[rpvo.None]
)

const unreached = math.MaxUint32

// App returns the application.
func App() streaming.App {
	return streaming.App{Name: "bfs", Summary: "breadth-first levels from the root", Rhizomes: true, New: newProgram}
}

type offer struct {
	to    action.Address
	level level
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	var (
		g     *rpvo.Graph[level, rpvo.None]
		visit action.Action[level]
		r     = job.Chip.Registry()
		each  = action.NewBranch(r)
	)
	spread := action.NewDiffusion(r, "spread",
		func(c *action.Context, l level) bool {
			c.Busy(1)
			return *g.Value(c) == l
		},
		func(c *action.Context, l level) {
			rpvo.Relay(c, g, visit, l)
			edges := g.Edges(c)
			each.Loop(c, len(edges))
			for _, e := range edges {
				visit.Send(c, e.To, l+1)
			}
		})
	visit = action.New(r, "visit", func(c *action.Context, l level) {
		c.Busy(1)
		if own := g.Value(c); c.Predicate(l < *own) {
			c.Busy(1)
			*own = l
			spread.Defer(c, l)
		}
	})
	newEdge := action.NewDiffusion(r, "edge", nil, func(c *action.Context, o offer) { visit.Send(c, o.to, o.level) })

	spec := rpvo.Spec[level, rpvo.None]{Initial: unreached, Merge: func(a, b level) level { return min(a, b) }, Rhizomes: true}
	if job.Mode == streaming.Stream {
		spec.Stored = func(c *action.Context, e edge, l level) { newEdge.DeferIf(c, l != unreached, offer{e.To, l + 1}) }
	}
	g, err := rpvo.New(job.Chip, job.Graph, job.Root, spec)
	if err != nil {
		return nil, err
	}
	g.Set(job.Root, 0)

	return &streaming.Program{
		Insert: g.Insert,
		Solve: func(ctx context.Context) error {
			g.Reset()
			return job.Chip.Run(ctx, sim.Messages(visit.Message(g.Root(job.Root), 0)))
		},
		Answer:   func() streaming.Answer { return answer(g.Values()) },
		Expected: func(s *streaming.Snapshot) streaming.Answer { return expected(s, job.Root) },
	}, nil
}

func answer(levels []level) streaming.Answer {
	values, reached := make([]float64, len(levels)), 0
	for v, l := range levels {
		if values[v] = math.Inf(1); l != unreached {
			values[v] = float64(l)
			reached++
		}
	}
	return streaming.Answer{Values: values, Summary: map[string]float64{"reached": float64(reached)}}
}
