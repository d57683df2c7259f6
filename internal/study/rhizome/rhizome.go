// Package rhizome repeats the static BFS runs of Chandio and others' paper on rhizomes
// (arXiv 2402.06086), on meshes and tori, and sets the counts beside theirs.
package rhizome

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/version"
	"github.com/ccasim/ccasim/streaming"
)

// reportFormat is the version of rhizome.json.
const reportFormat = 1

// Plan is the runs to make.
type Plan struct {
	Chips []Published
	// Change alters the settings of each chip, for an experiment.
	Change func(*configs.Config) error
	// Options give the seed and the host's settings. Their Config and Mode are not used.
	Options streaming.Options
	// Simulate is [streaming.Run] or a wrapper of it.
	Simulate func(context.Context, streaming.App, *graph.Stream, streaming.Options) (*streaming.Outcome, error)
}

// Report is what the runs gave; as JSON it is rhizome.json.
type Report struct {
	Format  int    `json:"format"`
	Version string `json:"version"` // of ccasim
	Seed    uint64 `json:"seed"`
	Graph   string `json:"graph"`
	Chips   []Chip `json:"chips"`
	// Partial is set if the runs stopped early.
	Partial bool `json:"partial"`
}

// Chip is one run.
type Chip struct {
	Name   string         `json:"name"`
	Config configs.Config `json:"config"`
	// Changed lists, as KEY=VALUE, where the settings are not the authors'.
	Changed  []string        `json:"changed"`
	Cycles   Comparison      `json:"cycles"`
	Hops     Comparison      `json:"hops"`
	Actions  Comparison      `json:"actions"`
	Verified bool            `json:"verified"`
	Explain  *explain.Report `json:"explain,omitempty"`
}

// Comparison is a count of ours beside the authors'.
type Comparison struct {
	Ours      int64 `json:"ours"`
	Published Runs  `json:"published"`
	// Difference is ours over the mean of theirs, less 1.
	Difference float64 `json:"difference"`
}

func compare(ours int64, published Runs) Comparison {
	return Comparison{ours, published, float64(ours)/published.mean() - 1}
}

func (r Runs) mean() float64 {
	var sum int64
	for _, count := range r {
		sum += count
	}
	return float64(sum) / float64(len(r))
}

func (r Runs) bounds() (least, most int64) { return slices.Min(r), slices.Max(r) }

func (p Plan) optionsFor(published Published) (streaming.Options, error) {
	options := p.Options
	options.Config, options.Mode = published.Config(), streaming.Static
	if err := p.Change(&options.Config); err != nil {
		return options, err
	}
	if c := options.Config; c.Chip.Width != published.Side || c.Chip.Height != published.Side || c.Network.Topology != published.Topology {
		return options, errors.New("the size and topology of a chip cannot be changed, since the authors' counts are for those")
	}
	return options, nil
}

// Check finds the faults in the options that show without the graph.
func (p Plan) Check() error {
	for _, published := range p.Chips {
		options, err := p.optionsFor(published)
		if err != nil {
			return err
		}
		if err := streaming.Check(bfs.App(), options); err != nil {
			return fmt.Errorf("%s: %w", published.Name(), err)
		}
	}
	return nil
}

// Run runs BFS on each chip. With an error it returns a partial report, of the chips that it has finished.
func (p Plan) Run(ctx context.Context, input *graph.Stream) (*Report, error) {
	r := &Report{Format: reportFormat, Version: version.Number, Seed: p.Options.Seed, Graph: input.Name(), Chips: []Chip{}}
	for _, published := range p.Chips {
		chip, err := p.runChip(ctx, input, published)
		if err != nil {
			r.Partial = true
			return r, fmt.Errorf("%s: %w", published.Name(), err)
		}
		r.Chips = append(r.Chips, chip)
	}
	return r, nil
}

func (p Plan) runChip(ctx context.Context, input *graph.Stream, published Published) (Chip, error) {
	options, err := p.optionsFor(published)
	if err != nil {
		return Chip{}, err
	}
	runtime.GC() // free the previous chip, which would add to the peak memory
	outcome, err := p.Simulate(ctx, bfs.App(), input, options)
	if err != nil {
		return Chip{}, err
	}
	result := outcome.Result
	return Chip{
		Name: published.Name(), Config: options.Config, Changed: report.Changed(published.Config(), options.Config),
		Cycles: compare(result.Total.Cycles, published.Cycles), Hops: compare(result.Total.Hops, published.Hops),
		Actions: compare(result.Total.Actions, published.Actions), Verified: result.Verified, Explain: result.Explain,
	}, nil
}
