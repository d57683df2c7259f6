package streaming

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"sync"
	"time"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/engine/footprint"
	"github.com/ccasim/ccasim/internal/placement"
	"github.com/ccasim/ccasim/internal/version"
	"github.com/ccasim/ccasim/sim"
)

// Outcome is what a run leaves.
type Outcome struct {
	Result *Result
	// Answer is the chip's after the last increment. It is empty if the result is partial.
	Answer Answer
	Chip   *sim.Chip
	// Unfinished is the chip's answer at a requested stop, if it could be read.
	Unfinished *Answer
	// Pairs, set with [Stop.Differences], yields every value that was compared.
	Pairs iter.Seq[Pair]
}

// Run streams a graph into an application on a new chip.
//
// If it fails once the chip has started, or the context ends, it returns the error
// with an outcome whose result is partial. An [*InputError] comes with none.
// A run that gets as far as [Options.StopAfter] ends likewise, with [sim.ErrStopped].
func Run(ctx context.Context, app App, stream *graph.Stream, options Options) (*Outcome, error) {
	began := time.Now()
	r, err := newRun(app, stream, options)
	if err != nil {
		return nil, err
	}
	outcome := &Outcome{Result: r.result, Chip: r.job.Chip}
	for k := 0; k < r.job.Graph.Increments() && err == nil; k++ {
		outcome.Answer, err = r.increment(ctx, k)
	}
	if err != nil {
		r.recordStop(outcome, err)
	} else if app.Blocks {
		r.result.BlockMatrix = countBlockMatrix(r.job.Graph, outcome.Answer)
	}
	if !slices.ContainsFunc(r.result.Summaries, func(summary map[string]float64) bool { return len(summary) > 0 }) {
		r.result.Summaries = nil
	}
	unverified := func(row Increment) bool { return !row.Verified }
	r.result.Verified = err == nil && len(r.result.Increments) > 0 && !slices.ContainsFunc(r.result.Increments, unverified)
	r.result.Explain = outcome.Chip.Explain()
	r.result.Host = Host{
		Seconds: time.Since(began).Seconds(), Kernel: string(outcome.Chip.Kernel()), Workers: outcome.Chip.Workers(), Engine: outcome.Chip.Engine(),
	}
	return outcome, err
}

// run is one application on one chip, between increments.
type run struct {
	options  Options
	job      *Job
	program  *Program
	verifier *verifier // nil if answers go unchecked
	result   *Result

	takesRhizomes bool

	inserting bool
	dealt     int // edges handed to the IO cells
	deleted   int // by the increments whose deletions are done
}

func newRun(app App, stream *graph.Stream, options Options) (*run, error) {
	if err := cmp.Or(Check(app, options), checkGraph(app, stream), checkTrueBlocks(app, stream, options.TrueBlocks), checkDeletions(app, stream)); err != nil {
		return nil, err
	}
	info := sync.OnceValue(func() GraphInfo { return graphInfo(app, stream) })
	go info() // its checksum is found while the chip is set up
	job := &Job{Graph: stream, Mode: cmp.Or(options.Mode, Stream), notice: options.Notice}
	var err error
	if job.Params, err = app.params(options.Params); err != nil {
		return nil, err
	}
	if app.NoGraph {
		job.Mode = Static
	} else if job.Root, err = findRoot(stream, options.Root); err != nil {
		return nil, err
	}
	if app.Undirected {
		job.Graph = job.Graph.Mirrored()
	}
	if job.Mode == Static {
		job.Graph = job.Graph.Merged()
	}

	r := &run{options: options, job: job, takesRhizomes: app.Rhizomes}
	chipOptions := options.chip()
	chipOptions.Trace = sim.Trace{Step: r.renumber(options.Trace.Step), Hop: r.renumber(options.Trace.Hop)}
	if options.OnProgress != nil {
		chipOptions.Progress = r.progress
	}
	if job.Chip, err = sim.New(options.Config, chipOptions); err != nil {
		return nil, err
	}
	if err := placement.Prepare(job.Chip, options.Policies, job.Graph, job.Root, options.Moves); err != nil {
		return nil, err
	}
	if r.program, err = setUp(app, job); err != nil {
		return nil, err
	}
	// An empty batch takes no cycle, but is refused if the configuration names an action that the program lacks.
	if err := job.Chip.Run(context.Background(), sim.Batch{}); err != nil {
		return nil, &InputError{err}
	}
	if err := footprint.Check(job.Chip, job.Graph); err != nil {
		return nil, &InputError{err}
	}
	if options.OnStart != nil {
		if err := options.OnStart(job); err != nil {
			return nil, &InputError{err}
		}
	}
	if !options.SkipVerify && (r.program.Expected != nil || r.program.Confirm != nil) {
		r.verifier = newVerifier(app.Name, job.Graph, r.program)
	}
	r.result = newResult(app, job, stream, info())
	if r.verifier != nil && options.VerifyEvery > 1 && job.Graph.Increments() > 1 {
		r.result.VerifyEvery = options.VerifyEvery
	}
	r.total()
	return r, nil
}

// setUp calls an application's New, and checks that the program can run the job.
func setUp(app App, job *Job) (program *Program, err error) {
	if app.New == nil {
		return nil, fmt.Errorf("App.New of %s is nil", app.Name)
	}
	err = guard(app.Name, "App.New", func() (err error) {
		program, err = app.New(job)
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case program == nil:
		return nil, fmt.Errorf("App.New of %s returned neither a program nor an error", app.Name)
	case app.NoGraph && (program.Solve == nil || program.Answer == nil):
		return nil, fmt.Errorf("the program of %s needs Solve and Answer", app.Name)
	case program.Insert == nil && !app.NoGraph || program.Answer == nil:
		return nil, fmt.Errorf("the program of %s needs Insert and Answer", app.Name)
	case program.Delete == nil && job.Graph.Shrinks():
		return nil, fmt.Errorf("the program of %s needs Delete, since App.Deletes is set", app.Name)
	case job.Mode != Stream && program.Solve == nil:
		return nil, &InputError{app.lacksMode(job.Mode)}
	}
	return program, nil
}

func newResult(app App, job *Job, input *graph.Stream, info GraphInfo) *Result {
	root := ""
	if !app.NoGraph {
		root = input.ID(job.Root)
	}
	return &Result{
		Format: resultFormat, Version: version.Number,
		App: app.Name, Params: job.Params, Mode: job.Mode,
		Seed: job.Chip.Seed(), Root: root, Config: job.Chip.Config(),
		Graph:      info,
		Increments: []Increment{},
		Summary:    map[string]float64{},
	}
}

// increment runs and checks increment k, and adds it to the result.
func (r *run) increment(ctx context.Context, k int) (answer Answer, err error) {
	r.job.Increment = k
	start, end := r.job.Graph.Increment(k)
	if r.checks(k) {
		r.verifier.start(k)
	}
	if err := r.compute(ctx, start, end); err != nil {
		return answer, fmt.Errorf("increment %d: %w", k+1, r.nameVertex(err))
	}
	answer, verified, err := r.answer(ctx, k)
	if err != nil {
		return answer, err
	}

	r.job.Chip.EndIncrement()
	counts := r.job.Chip.Counts().Sub(r.result.Total.Counts)
	row := Increment{Edges: end - start, Deleted: len(r.job.Graph.Deleted(k)), Cost: CostOf(counts, r.options.Config), Verified: verified}
	r.result.Increments = append(r.result.Increments, row)
	summary := scoredSummary(answer, r.options.TrueBlocks)
	if r.result.Summaries = append(r.result.Summaries, finiteTotals(summary)); answer.Summary != nil || len(summary) > 0 {
		r.result.Summary = summary
	}
	r.total()
	if r.options.OnIncrement != nil {
		r.options.OnIncrement(k, row)
	}
	return answer, nil
}

// checks reports whether the answer after increment k is to be verified.
func (r *run) checks(k int) bool {
	return r.verifier != nil && ((k+1)%max(r.options.VerifyEvery, 1) == 0 || k+1 == r.job.Graph.Increments())
}

// answer reads the chip's answer after increment k, and has the verifier, if any, check it.
func (r *run) answer(ctx context.Context, k int) (answer Answer, verified bool, err error) {
	app, vertices := r.result.App, r.job.Graph.Vertices()
	if answer, err = guardAnswer(app, "Program.Answer", vertices, r.program.Answer); err != nil {
		return answer, false, fmt.Errorf("increment %d: %w", k+1, err)
	}
	if r.checks(k) {
		if verified, err = r.verifier.check(ctx, k, answer); err != nil {
			return answer, false, r.nameHook(err)
		}
	}
	// This comes last so that a number of values that differs from the host's is a MismatchError.
	if err := r.checkLength(answer); err != nil {
		return answer, false, fmt.Errorf("increment %d: %w", k+1, err)
	}
	return answer, verified, nil
}

func (r *run) checkLength(answer Answer) error {
	if values, vertices := len(answer.Values), r.job.Graph.Vertices(); answer.Edges == nil && values != 0 && values != vertices {
		return fmt.Errorf("Program.Answer of %s returned %d values for %d vertices", r.result.App, values, vertices)
	}
	return nil
}

// compute inserts some edges, sends the increment's deletions, and brings the answer up to date.
func (r *run) compute(ctx context.Context, start, end int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	ingest, finish, name := r.job.Chip.Stream, r.program.Solve, "Program.Solve"
	switch r.job.Mode {
	case Stream:
		finish, name = r.program.Update, "Program.Update"
	case Static:
		ingest = r.job.Chip.Preload
	}
	insert := r.program.Insert
	r.dealt, r.inserting = end, true
	err := ingest(ctx, sim.Batch{Len: end - start, Message: func(i int) action.Message { return insert(start + i) }})
	if r.inserting = false; err == nil {
		err = r.sendDeletions(ctx)
	}
	if err != nil || finish == nil {
		return r.adviseOnBacklog(err, r.job.Mode != Static)
	}
	err = guard(r.result.App, name, func() error { return finish(ctx) })
	return r.adviseOnBacklog(err, r.job.Mode == Stream && r.program.UpdateIsLocal)
}

func (r *run) total() {
	chip, config := r.job.Chip, r.options.Config
	counts := chip.Counts()
	r.result.Total = Total{Cost: CostOf(counts, config), AreaMM2: sim.AreaMM2(config), Objects: chip.Objects()}
	r.result.Energy, r.result.Kinds = counts.Energy(config), chip.Kinds()
}

func (r *run) progress(cycle int64, unsent int) {
	if !r.inserting {
		unsent = 0
	}
	r.options.OnProgress(cycle, float64(r.dealt-unsent)/float64(max(len(r.job.Graph.Edges()), 1)))
}
