package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/study/paper"
	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/streaming"
)

// paperFlags are the flags of the paper command.
type paperFlags struct {
	chip         chipFlags
	data         dataFlag
	only50k      bool
	study, chips string
}

func paperCommand() command {
	return command{
		name:    "paper",
		summary: "run the paper's experiments, and compare with its tables and figures",
		example: "ccasim paper -only-50k -out out/paper",
		define: func(flags *flag.FlagSet) runner {
			f := &paperFlags{}
			f.chip.define(flags, "out/paper, or out/rhizome")
			f.data.define(flags)
			flags.BoolVar(&f.only50k, "only-50k", false, "leave out the 500,000-vertex streams, which take ten times as long")
			flags.StringVar(&f.study, "study", "streaming", "the study's `NAME`: streaming, or rhizome for a second paper's static BFS on meshes and tori")
			flags.StringVar(&f.chips, "chips", "", "rhizome: run only the chips of these `NAMES`: mesh16,torus128 (default: both, at 16, 32, 64 and 128)")
			return func(ctx context.Context, e *env, _ []string) error {
				if err := f.checkStudy(flags); err != nil {
					return badInput(err)
				}
				if f.study == "rhizome" {
					return f.runRhizome(ctx, e)
				}
				return f.run(ctx, e)
			}
		},
	}
}

// checkStudy refuses an unknown study, and the flags of one that was not chosen.
func (f *paperFlags) checkStudy(flags *flag.FlagSet) (err error) {
	if studies := []string{"streaming", "rhizome"}; !slices.Contains(studies, f.study) {
		return fmt.Errorf("-study cannot be %q%s", f.study, suggest.Hint(f.study, studies))
	}
	studyOf := map[string]string{"only-50k": "streaming", "data": "streaming", "config": "streaming", "chips": "rhizome"}
	flags.Visit(func(given *flag.Flag) {
		if study, ok := studyOf[given.Name]; ok && study != f.study {
			err = fmt.Errorf("-%s is for -study %s", given.Name, study)
		}
	})
	return err
}

// plan checks all that can be checked before the first run.
func (f *paperFlags) plan(e *env) (paper.Plan, error) {
	options, err := f.chip.streamingOptions(e)
	if err != nil {
		return paper.Plan{}, err
	}
	plan := paper.Plan{Streams: paper.Streams50k(), Options: options}
	if !f.only50k {
		plan.Streams = append(plan.Streams, paper.Streams500k()...)
	}
	for _, published := range plan.Streams {
		if _, err := graph.Check(published.Graph, graph.Options{DataDir: f.data.dir()}); err != nil {
			return plan, badInput(err)
		}
	}

	plan.Open = func(ctx context.Context, name string) (*graph.Stream, error) {
		return (&graphFlags{spec: name, data: f.data, options: graph.Options{Increments: 1}}).open(ctx, e)
	}
	begun, runs := 0, paper.RunsPerStream*len(plan.Streams)
	plan.Simulate = func(ctx context.Context, app streaming.App, stream *graph.Stream, options streaming.Options) (*streaming.Outcome, error) {
		begun++
		e.notice(fmt.Sprintf("run %d of %d: %s, %s allocation", begun, runs, report.TitleOf(app.Name, stream.Name(), stream.Generated()), options.Config.Alloc.Policy))
		return e.simulate(ctx, app, stream, options)
	}
	return plan, plan.Check()
}

func (f *paperFlags) run(ctx context.Context, e *env) error {
	plan, err := f.plan(e)
	if err != nil {
		return err
	}
	paths := f.chip.paths()
	for _, published := range plan.Streams {
		paths.readsGraph(e, "-data", published.Graph, f.data.dir())
	}
	output, err := f.chip.studyOutput("paper", paper.Contents(), paths)
	if err != nil {
		return err
	}
	folder := output.folder
	report, runErr := plan.Run(ctx)
	if len(report.Streams) == 0 {
		return runErr
	}

	var printErr, saveErr error
	if f.chip.json {
		printErr = printJSON(e.stdout, report)
	} else {
		_, printErr = io.WriteString(e.stdout, report.Text())
	}
	if folder != "" {
		if saveErr = report.Save(folder); saveErr == nil {
			e.notice("results are in " + folder)
		}
	}
	return errors.Join(runErr, printErr, saveErr)
}
