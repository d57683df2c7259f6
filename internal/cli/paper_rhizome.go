package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/study/rhizome"
	"github.com/ccasim/ccasim/streaming"
)

// rhizomePlan checks all that can be checked before the first run.
func (f *paperFlags) rhizomePlan(e *env) (plan rhizome.Plan, err error) {
	if plan.Chips = rhizome.Chips(); f.chips != "" {
		if plan.Chips, err = rhizome.Choose(f.chips); err != nil {
			return plan, badInput(fmt.Errorf("-chips: %w", err))
		}
	}
	plan.Options = f.chip.optionsFor(e, configs.Config{})
	plan.Change = func(config *configs.Config) error { return f.chip.override(e, config) }
	begun := 0
	plan.Simulate = func(ctx context.Context, app streaming.App, stream *graph.Stream, options streaming.Options) (*streaming.Outcome, error) {
		begun++
		e.notice(fmt.Sprintf("run %d of %d: %s", begun, len(plan.Chips), report.Chip(options.Config)))
		return e.simulate(ctx, app, stream, options)
	}
	return plan, badInput(plan.Check())
}

func (f *paperFlags) runRhizome(ctx context.Context, e *env) error {
	plan, err := f.rhizomePlan(e)
	if err != nil {
		return err
	}
	output, err := f.chip.studyOutput("rhizome", rhizome.Contents(), &pathList{})
	if err != nil {
		return err
	}
	input, err := (&graphFlags{spec: rhizome.Graph, options: graph.Options{Increments: 1}}).open(ctx, e)
	if err != nil {
		return err
	}
	result, err := plan.Run(ctx, input)
	if len(result.Chips) == 0 {
		return err
	}
	return errors.Join(err, output.write(e, result))
}
