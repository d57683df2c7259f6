package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

// runFlags are the flags of the run command.
type runFlags struct {
	chip        chipFlags
	graph       graphFlags
	outputs     outputFlags
	debug       debugFlags
	place       placeFlags
	truth       truthFlag
	app         string
	params      assignments
	root        string
	mode        string
	verify      bool
	verifyEvery int
	values      string
	all         *flag.FlagSet
}

func runCommand(apps appList) command {
	return command{
		name:    "run",
		summary: "stream a graph into an application on the chip",
		example: "ccasim -config 32x32.toml -graph snowball50k",
		groups: []flagGroup{
			{"The graph", "graph increments undirected", "data format source target weight time dates bipartite"},
			{"Deleting edges", "window delete-share", "delete-last delete-seed"},
			{"The chip", "config set seed", "place place-blocks"},
			{"The application", "app param mode root", "verify verify-every true-partition"},
			{"What to keep", "out json values animate", "animate-from animate-to animate-stride animate-size trace trace-stride"},
			{"Explaining and debugging", "explain watch follow timeline stop-at",
				"follow-copy follow-hops queues timeline-from timeline-to timeline-cells timeline-kinds timeline-mb"},
			{"The simulator, which changes no count", "workers", "engine kernel"},
		},
		define: func(flags *flag.FlagSet) runner {
			f := &runFlags{all: flags}
			f.chip.define(flags, "out/GRAPH-APP")
			f.graph.define(flags)
			f.outputs.define(flags)
			f.debug.define(flags)
			f.place.define(flags)
			f.truth.define(flags)
			flags.StringVar(&f.app, "app", apps[0].Name, "the application's `NAME`; \"ccasim apps\" lists them")
			flags.Var(&f.params, "param", "set a parameter of the application, as `KEY=VALUE`; may repeat")
			flags.StringVar(&f.root, "root", "", "the source vertex's `ID` (default: the lowest with an out-edge)")
			flags.StringVar(&f.mode, "mode", string(streaming.Stream), "the mode `M`: stream, recompute (from scratch after each increment) or static (once)")
			flags.BoolVar(&f.verify, "verify", true, "check the answer on the host after every increment; -verify=false skips it")
			flags.IntVar(&f.verifyEvery, "verify-every", 1, "check only every `N`th increment, and the last")
			flags.StringVar(&f.values, "values", "", "write the final answer to `FILE`, as TSV")
			return func(ctx context.Context, e *env, _ []string) error { return f.run(ctx, e, apps) }
		},
	}
}

// options checks all that can be checked without the graph.
func (f *runFlags) options(e *env, app streaming.App) (streaming.Options, error) {
	options, err := f.chip.streamingOptions(e)
	if err != nil {
		return options, err
	}
	options.Root, options.Mode, options.Params, options.SkipVerify = f.root, streaming.Mode(f.mode), map[string]string{}, !f.verify
	if options.VerifyEvery = f.verifyEvery; f.verifyEvery < 1 {
		return options, badInput(fmt.Errorf("-verify-every is %d; it must be 1 or more", f.verifyEvery))
	}
	for _, param := range f.params {
		options.Params[param.key] = param.value
	}
	if err := f.debug.apply(f.all, &options); err != nil {
		return options, badInput(err)
	}
	if err := streaming.Check(app, options); err != nil {
		return options, err
	}
	if f.values != "" {
		return options, badInput(atomicfile.Probe(f.values))
	}
	return options, nil
}

func (f *runFlags) run(ctx context.Context, e *env, apps appList) error {
	defer hostmem.CollectEarly()()
	app, err := apps.find(f.app)
	if err != nil {
		return err
	}
	options, err := f.options(e, app)
	if err != nil {
		return err
	}
	const denseCells = 1 << 18 // a larger chip's arrays would fill the huge pages, though a run touches little of them
	if options.Config.Chip.Cells() <= denseCells {
		hostmem.PrepareHeap()
	}
	placed, err := f.place.load()
	if err != nil {
		return badInput(err)
	}
	if err := checkGeneratorFits(ctx, f.graph.spec, app, options); err != nil {
		return err
	}
	stream, err := f.openGraph(ctx, e, app)
	if err != nil {
		return err
	}
	if options.Moves, err = placed.Moves(stream, options.Config.Chip); err != nil {
		return badInput(err)
	}
	if err := f.truth.load(ctx, e, app, &f.graph, stream); err != nil {
		return badInput(err)
	}
	options.TrueBlocks = f.truth.found.BlockOf
	usualFolder := filepath.Join("out", strings.TrimPrefix(stream.Name()+"-"+app.Name, "-"))
	folder := f.chip.folder(usualFolder)
	if err := f.checkPaths(e, folder); err != nil {
		return badInput(err)
	}
	outputs, err := f.outputs.start(folder, options.Config, edgesToStream(stream, options), report.TitleOf(app.Name, stream.Name(), stream.Generated()))
	if err != nil {
		return err
	}
	options.Observer, options.OnIncrement = outputs.observer(), outputs.endIncrement

	console := e.stdout
	if f.chip.json {
		console = e.stderr
	}
	debugger := &debugger{debugFlags: &f.debug, env: e, console: console}
	outcome, runErr := debugger.simulate(ctx, app, stream, options)
	if outcome == nil {
		outputs.abort()
		return runErr
	}
	outcome.Result.Preset = report.PresetOf(f.chip.configName)
	outcome.Result.Place, outcome.Result.PlaceBlocks = placed.Names()
	outcome.Result.TruePartition = f.truth.found.Name()
	outcome.Result.Host.WatchCommand = f.watchCommand(outcome.Result.Stop, cmp.Or(folder, usualFolder))
	errs := []error{withFindings(runErr, outcome.Result), debugger.writeErr}
	if f.chip.json {
		errs = append(errs, printJSON(e.stdout, outcome.Result))
	} else if len(outcome.Result.Increments) > 0 {
		errs = append(errs, report.Table(e.stdout, outcome.Result))
	} else {
		_, err := io.WriteString(e.stdout, report.Text(report.ExplanationOf(outcome.Result).Lines()...))
		errs = append(errs, err)
	}
	errs = append(errs, debugger.showStop(outcome))
	if f.values != "" {
		errs = append(errs, saveAnswer(f.values, stream, outcome))
	}
	if folder != "" {
		errs = append(errs, savePairs(filepath.Join(folder, report.PairsFile), outcome))
	}
	if err := outputs.finish(ctx, outcome.Result, outcome.Chip.CellCounts); err != nil {
		errs = append(errs, err)
	} else if folder != "" {
		e.notice("results are in " + folder)
	}
	return cmp.Or(errors.Join(errs...), ctx.Err()) // a Ctrl-C during the writing still stops a script
}

// edgesToStream returns how many edges pass through the IO cells, at least, if the run is meant to get to its end.
func edgesToStream(stream *graph.Stream, options streaming.Options) int {
	if options.Mode == streaming.Static || options.StopAfter > 0 || options.Config.Run.MaxCycles > 0 {
		return 0
	}
	return len(stream.Edges())
}

// simulate is [streaming.Run] with a progress bar.
func (e *env) simulate(ctx context.Context, app streaming.App, stream *graph.Stream, options streaming.Options) (*streaming.Outcome, error) {
	if !e.onTerminal() {
		return streaming.Run(ctx, app, stream, options)
	}
	const steps = 1000
	bar := e.progressBar(app.Name, steps)
	defer func() { _ = bar.Clear() }()
	options.OnProgress = func(cycle int64, share float64) {
		bar.Describe(fmt.Sprintf("%s, cycle %s", app.Name, digits.Count(cycle)))
		_ = bar.Set(min(int(share*steps), steps-1)) // the last edge is not the end
	}
	return streaming.Run(ctx, app, stream, options)
}
