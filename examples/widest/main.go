// Widest keeps, for each vertex, the width of the widest path to it from the root.
// A path is as wide as its lightest edge.
package main

import (
	"context"
	"math"

	"github.com/ccasim/ccasim"
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func main() {
	ccasim.Main(streaming.App{Name: "widest", Summary: "widest paths from the root", Rhizomes: true, Deletes: true, New: newProgram})
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	var g *rpvo.Graph[float64, float64] // a width in each object, a weight on each edge
	var offer action.Action[float64]
	registry := job.Chip.Registry()

	spread := action.NewDiffusion(registry, "spread",
		func(c *action.Context, width float64) bool { return *g.Value(c) == width },
		func(c *action.Context, width float64) {
			rpvo.Relay(c, g, offer, width)
			for _, edge := range g.Edges(c) {
				offer.Send(c, edge.To, min(width, edge.Data))
			}
		})
	offer = action.New(registry, "offer", func(c *action.Context, width float64) {
		c.Busy(1)
		if own := g.Value(c); c.Predicate(width > *own) {
			*own = width
			spread.Defer(c, width)
		}
	})

	g, err := rpvo.New(job.Chip, job.Graph, job.Root, rpvo.Spec[float64, float64]{
		Data:  job.Graph.Weight,
		Merge: math.Max,
		Stored: func(c *action.Context, edge rpvo.Edge[float64], width float64) {
			if job.Mode == streaming.Stream && width > 0 {
				offer.Send(c, edge.To, min(width, edge.Data))
			}
		},
		Rhizomes: true,
	})
	if err != nil {
		return nil, err
	}
	g.Set(job.Root, math.Inf(1))

	solve := func(ctx context.Context) error {
		g.Reset()
		return job.Chip.Run(ctx, sim.Messages(offer.Message(g.Root(job.Root), math.Inf(1))))
	}
	return &streaming.Program{
		Insert: g.Insert,
		Delete: g.Delete,
		Solve:  solve,
		Update: func(ctx context.Context) error {
			if len(job.Graph.Deleted(job.Increment)) == 0 {
				return nil // the inserts have done it all
			}
			return solve(ctx)
		},
		Answer: func() streaming.Answer {
			widths := make([]float64, g.Vertices())
			for v := range widths {
				widths[v] = g.Get(v)
			}
			return streaming.Answer{Values: widths}
		},
		Expected: func(s *streaming.Snapshot) streaming.Answer { return onHost(s, job.Root) },
	}, nil
}

// onHost goes over every edge until no width grows.
func onHost(s *streaming.Snapshot, root int) streaming.Answer {
	widths := make([]float64, s.Vertices())
	widths[root] = math.Inf(1)
	for grew := true; grew; {
		grew = false
		for v := range widths {
			for i, target := range s.Targets(v) {
				if width := min(widths[v], s.Weights(v)[i]); width > widths[target] {
					widths[target], grew = width, true
				}
			}
		}
	}
	return streaming.Answer{Values: widths}
}
