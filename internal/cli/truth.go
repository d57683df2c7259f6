package cli

import (
	"context"
	"flag"
	"fmt"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/graphio/truth"
	"github.com/ccasim/ccasim/streaming"
)

// truthFlag chooses the true partition of a run.
type truthFlag struct {
	given string
	found truth.Partition
}

func (f *truthFlag) define(flags *flag.FlagSet) {
	flags.StringVar(&f.given, "true-partition", "", "score the blocks found against this `FILE`, or none (default: the graph's own, if it has one)")
}

// load finds the true partition for an application that finds blocks, and says which it is.
func (f *truthFlag) load(ctx context.Context, e *env, app streaming.App, input *graphFlags, stream *graph.Stream) (err error) {
	if !app.Blocks {
		if f.given != "" && f.given != truth.None {
			return fmt.Errorf("%s finds no blocks, so -true-partition does not apply", app.Name)
		}
		return nil
	}
	if f.found, err = truth.Load(ctx, f.given, input.spec, input.data.dir(), stream); err != nil || f.given != "" {
		return err
	}
	named, isName := challenge.Named(input.spec, input.spec)
	switch {
	case f.found.Path != "":
		e.notice("scoring against " + f.found.Path)
	case f.found.BlockOf == nil && isName:
		e.notice(fmt.Sprintf("there are no scores, since %s is not in %s; %s", named.TruePartition(), input.data.dir(), named.Advice(input.data.dir())))
	}
	return nil
}
