package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"

	"github.com/ccasim/ccasim/apps/betweenness"
	"github.com/ccasim/ccasim/internal/study/contingency"
	"github.com/ccasim/ccasim/internal/study/contingency/powergrid"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/streaming"
)

// contingencyFlags are the flags of the contingency command.
type contingencyFlags struct {
	chip         chipFlags
	path, values string
	top          int
	validate     bool
}

func contingencyCommand() command {
	return command{
		name:    "contingency",
		summary: "rank a power grid's branches by betweenness on the chip",
		example: "ccasim contingency -case case118.m -values scores.tsv",
		define: func(flags *flag.FlagSet) runner {
			f := &contingencyFlags{}
			f.chip.define(flags, "out/CASE-contingency")
			flags.StringVar(&f.path, "case", "", "the grid: a MATPOWER `FILE`, or a CSV with the columns from, to and flow_mw")
			flags.StringVar(&f.values, "values", "", "write every branch's flow and score to `FILE`, as TSV")
			flags.IntVar(&f.top, "top", 10, "list the `N` highest scores")
			flags.BoolVar(&f.validate, "validate", false, "compare the ranking with the outages' performance index; needs ratings")
			return func(ctx context.Context, e *env, _ []string) error { return f.run(ctx, e) }
		},
	}
}

// options checks all that can be checked without the grid.
func (f *contingencyFlags) options(e *env) (streaming.Options, error) {
	options, err := f.chip.streamingOptions(e)
	switch {
	case err != nil:
		return options, err
	case f.path == "":
		return options, badInput(errors.New("contingency needs -case FILE: a MATPOWER case, or a CSV with the columns from, to and flow_mw"))
	case f.top < 1:
		return options, badInput(fmt.Errorf("-top is %d; it must be 1 or more", f.top))
	}
	return options, streaming.Check(betweenness.App(), options)
}

// grid reads the case and solves its power flow.
func (f *contingencyFlags) grid(ctx context.Context, e *env) (*powergrid.Grid, error) {
	var grid *powergrid.Grid
	err := unlessInterrupted(ctx, func() (err error) {
		grid, err = powergrid.Read(f.path)
		return badInput(err)
	})
	if err != nil {
		return nil, err
	}
	for _, note := range grid.Notes {
		e.notice(note)
	}
	if err := grid.CheckOutages(); f.validate && err != nil {
		return nil, badInput(fmt.Errorf("-validate: %w", err))
	}
	return grid, unlessInterrupted(ctx, func() error { return badInput(grid.Solve()) })
}

func (f *contingencyFlags) run(ctx context.Context, e *env) error {
	options, err := f.options(e)
	if err != nil {
		return err
	}
	grid, err := f.grid(ctx, e)
	if err != nil {
		return err
	}
	paths := f.chip.paths()
	paths.reads("-case", f.path)
	paths.writes("-values", f.values)
	output, err := f.chip.studyOutput(grid.Name()+"-contingency", contingency.Contents(), paths)
	if err != nil {
		return err
	}
	if f.values != "" {
		if err := atomicfile.Probe(f.values); err != nil {
			return badInput(err)
		}
	}
	result, err := contingency.Rank(ctx, grid, f.top, e.simulate, options)
	if err == nil && f.validate {
		err = unlessInterrupted(ctx, func() error {
			result.Validate(grid.Outages())
			return nil
		})
	}
	if err != nil {
		return err
	}
	if err = output.write(e, result); f.values != "" {
		err = errors.Join(err, atomicfile.Write(f.values, result.WriteValues))
	}
	return err
}

// unlessInterrupted is for work that cannot be stopped. On Ctrl-C it is left to end with the process.
func unlessInterrupted(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}
