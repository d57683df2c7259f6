package bfs

import (
	"context"

	"github.com/ccasim/ccasim/apps/internal/relax"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// Branchless returns the branch-avoiding form, in which every visit stores.
func Branchless() streaming.App {
	app := App()
	app.Name, app.Summary = "bfs-branchless", "bfs with a conditional move and a store in place of a branch"
	app.New = func(job *streaming.Job) (*streaming.Program, error) { return newRelaxation(job, true) }
	return app
}

func newRelaxation(job *streaming.Job, branchless bool) (*streaming.Program, error) {
	s, err := relax.New(job, relax.Problem[level, rpvo.None]{
		Highest:    unreached,
		Along:      func(l level, _ rpvo.None) level { return l + 1 },
		Branchless: branchless,
	})
	if err != nil {
		return nil, err
	}
	s.Set(job.Root, 0)
	return &streaming.Program{
		Insert: s.Insert,
		Solve: func(ctx context.Context) error {
			s.Reset()
			return job.Chip.Run(ctx, sim.Messages(s.Visit.Message(s.Root(job.Root), 0)))
		},
		Answer:   func() streaming.Answer { return answer(s.Values()) },
		Expected: func(g *streaming.Snapshot) streaming.Answer { return expected(g, job.Root) },
	}, nil
}
