// Package paper runs the experiments of Chandio, Brodowicz and Sterling,
// "Structures and Techniques for Streaming Dynamic Graph Processing on
// Decentralized Message-Driven Systems" (2024), and sets the results beside theirs.
package paper

import (
	"context"
	"fmt"
	"runtime"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/apps/ingest"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/streaming"
)

// RunsPerStream is ingestion alone and with BFS, under each allocation policy.
const RunsPerStream = 4

// curveSpans is about as many points as an activation plot can show.
const curveSpans = 2048

// Plan is the experiments to run.
type Plan struct {
	Streams []Published
	// Options give the chip, the seed, and the host's workers and kernel.
	Options streaming.Options
	// Open loads a stream by name, and Simulate is [streaming.Run] or a wrapper of it.
	Open     func(ctx context.Context, name string) (*graph.Stream, error)
	Simulate func(context.Context, streaming.App, *graph.Stream, streaming.Options) (*streaming.Outcome, error)
}

// Check finds the faults in the options that show without a graph.
func (p Plan) Check() error { return streaming.Check(bfs.App(), p.Options) }

// Run runs the experiments, with one stream and one chip in memory at a time. With
// an error it returns a partial report, of the streams that it has finished.
func (p Plan) Run(ctx context.Context) (*Report, error) {
	r := newReport(p.Options)
	for _, published := range p.Streams {
		s, err := p.runStream(ctx, published, len(r.Changed) == 0)
		if err != nil {
			r.Partial = true
			return r, err
		}
		r.Streams = append(r.Streams, s)
	}
	return r, nil
}

func (p Plan) runStream(ctx context.Context, published Published, papersChip bool) (Stream, error) {
	runtime.GC() // free the previous stream, which would add to the peak memory
	input, err := p.Open(ctx, published.Graph)
	if err != nil {
		return Stream{}, err
	}
	s := newStream(input, published, papersChip)
	if s.Ingestion, err = p.experiment(ctx, ingest.App(), input, published.Ingestion); err != nil {
		return s, err
	}
	s.BFS, err = p.experiment(ctx, bfs.App(), input, published.BFS)
	return s, err
}

// experiment runs an application under each allocation policy. The run under the
// chip's own is the one to compare with the paper.
func (p Plan) experiment(ctx context.Context, app streaming.App, input *graph.Stream, published Figures) (Experiment, error) {
	e := Experiment{Allocation: map[configs.Policy]streaming.Cost{}}
	for _, policy := range policies() {
		options, chip := p.Options, p.Options.Config.Chip
		options.Config.Alloc.Policy = policy
		own := policy == p.Options.Config.Alloc.Policy
		options.Explain = options.Explain && own
		curve := film.New(film.NewGrid(chip.Width, chip.Height, 1), film.Options{Stride: 1, MaxSpans: curveSpans})
		if own {
			recorder := &report.Recorder{Film: curve}
			options.Observer = recorder
			options.OnIncrement = func(int, streaming.Increment) { recorder.EndIncrement() }
		}
		runtime.GC() // free the previous chip, which would add to the peak memory
		outcome, err := p.Simulate(ctx, app, input, options)
		if err != nil {
			return e, fmt.Errorf("%s on %s: %w", app.Name, input.Name(), err)
		}
		e.Allocation[policy] = outcome.Result.Total.Cost
		if own {
			e.compare(outcome.Result, published)
			e.activation = report.Activation(outcome.Result, curve)
		}
	}
	return e, nil
}

func policies() []configs.Policy { return []configs.Policy{configs.Vicinity, configs.Random} }
