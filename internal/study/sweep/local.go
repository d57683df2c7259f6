package sweep

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/streaming"
)

// RunHere does the pending runs on this host, one on each core, or fewer if they
// might not fit in memory together. A failed run is not an error; see [Sweep.Failures].
func (s *Sweep) RunHere(ctx context.Context) error {
	return s.runHere(ctx, s.pending(), hostmem.Limit()/4*3)
}

func (s *Sweep) runHere(ctx context.Context, runs []*run, budget int64) error {
	group, working := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(s.host.Workers, runtime.GOMAXPROCS(0)))
	memory := semaphore.NewWeighted(budget)
	var ending sync.Mutex
	finish := func(r *run, result *streaming.Result, err error) error {
		if err != nil && working.Err() != nil {
			return working.Err() // it was stopped, and is still to do
		}
		o, err := s.folder.save(r, result, err)
		if err == nil {
			ending.Lock()
			defer ending.Unlock()
			s.end(r, o)
		}
		return err
	}

	// Runs come graph by graph, so a graph is garbage once its last run ends.
	var current *input
	var stream *graph.Stream
	var openErr error
	for _, r := range runs {
		if working.Err() != nil {
			break
		}
		if r.input != current {
			current = r.input
			stream, openErr = s.open(working, current)
		}
		if err := openErr; err != nil {
			group.Go(func() error { return finish(r, nil, err) })
			continue
		}
		stream, need := stream, min(runBytes(r.point, stream), budget) // one that is over the budget runs alone
		if memory.Acquire(working, need) != nil {
			break
		}
		group.Go(func() error {
			defer memory.Release(need)
			result, err := s.simulate(working, r, stream)
			return finish(r, result, err)
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

func (s *Sweep) simulate(ctx context.Context, r *run, stream *graph.Stream) (result *streaming.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s panicked: %v", r.app.Name, cause)
		}
	}()
	options := r.options
	options.Seed = r.seed
	if options.Moves, err = r.placed.Moves(stream, options.Config.Chip); err != nil {
		return nil, err
	}
	truePartition, err := s.truePartition(ctx, r.point, stream)
	if err != nil {
		return nil, err
	}
	options.TrueBlocks = truePartition.BlockOf
	ran, err := streaming.Run(ctx, *r.app, stream, options)
	if err != nil {
		return nil, err
	}
	ran.Result.Preset = report.PresetOf(s.valueOf(r.point, keyConfig))
	ran.Result.Place, ran.Result.PlaceBlocks = r.placed.Names()
	ran.Result.TruePartition = truePartition.Name()
	if e := ran.Result.Explain; e != nil {
		e.Cells, e.Links = nil, nil // they would take a megabyte for each run on the paper's chip
	}
	return ran.Result, nil
}
