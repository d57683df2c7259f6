package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/study/sweep"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

type sweepFlags struct {
	set   *flag.FlagSet
	chip  chipFlags
	data  dataFlag
	plan  string
	slurm slurmFlags
}

func sweepCommand(apps appList) command {
	return command{
		name:    "sweep",
		summary: "run every combination of a plan's settings, here or on Slurm",
		example: "ccasim sweep -plan plans/example.toml -out out/example",
		define: func(flags *flag.FlagSet) runner {
			f := &sweepFlags{set: flags}
			f.chip.define(flags, "out/PLAN")
			f.data.define(flags)
			f.slurm.define(flags)
			flags.StringVar(&f.plan, "plan", "", "the plan, a TOML `FILE`")
			for name, usage := range map[string]string{
				"config":  "use this chip, a TOML `FILE` or a preset, in place of the plan's",
				"set":     "fix one setting for every run, as `KEY=VALUE`; may repeat",
				"seed":    "use the one seed `N` in place of the plan's",
				"workers": "do `N` runs at once (default: one for each core)",
			} {
				flags.Lookup(name).Usage, flags.Lookup(name).DefValue = usage, ""
			}
			return func(ctx context.Context, e *env, _ []string) error { return f.run(ctx, e, apps) }
		},
	}
}

func (f *sweepFlags) given(name string) (found bool) {
	f.set.Visit(func(given *flag.Flag) { found = found || given.Name == name })
	return found
}

// folder returns where the sweep is kept, or "" for nowhere.
func (f *sweepFlags) folder() string {
	return f.chip.folder(filepath.Join("out", strings.TrimSuffix(filepath.Base(f.plan), filepath.Ext(f.plan))))
}

// readPlan returns the plan with the flags laid over it.
func (f *sweepFlags) readPlan(e *env) (*sweep.Plan, error) {
	if f.plan == "" {
		return nil, errors.New("sweep needs -plan FILE")
	}
	if err := sim.Check(configs.Default(), f.chip.simOptions(e)); err != nil {
		return nil, err
	}
	plan, err := sweep.ReadPlan(f.plan, e.policies.Names())
	if err != nil {
		return nil, err
	}
	var errs []error
	if f.given("config") {
		errs = append(errs, plan.Pin("-config", "config", f.chip.configName))
	}
	if f.given("engine") && plan.Names("engine") {
		errs = append(errs, plan.Pin("-engine", "engine", f.chip.engine))
	}
	if f.given("explain") && (f.chip.explain || plan.Names("explain")) {
		errs = append(errs, plan.Pin("-explain", "explain", strconv.FormatBool(f.chip.explain)))
	}
	if f.given("seed") {
		errs = append(errs, plan.Pin("-seed", "seed", strconv.FormatUint(f.chip.seed, 10)))
	}
	for _, override := range f.chip.overrides {
		errs = append(errs, plan.Pin("-set", "set."+strings.TrimSpace(override.key), override.value))
	}
	return plan, errors.Join(errs...)
}

func (f *sweepFlags) run(ctx context.Context, e *env, apps appList) error {
	progress := &sweepProgress{env: e}
	host := sweep.Host{
		Apps: apps, Policies: e.policies, DataDir: f.data.dir(), Engine: sim.Engine(f.chip.engine), Kernel: mesh.Kernel(f.chip.kernel), Workers: f.chip.workers,
		Notice: progress.notice, Progress: progress.advance, RunNotice: e.noticeOnce,
	}
	if f.slurm.task != "" {
		return sweep.RunTask(ctx, f.chip.out, f.slurm.task, f.plan, host)
	}
	work, err := f.chooseHost()
	if err != nil {
		return badInput(err)
	}
	plan, err := f.readPlan(e)
	if err != nil {
		return badInput(err)
	}
	s, err := sweep.New(ctx, plan, host)
	if err != nil {
		return badInput(err)
	}
	for _, name := range s.StandIns() {
		e.notice(f.data.standInNotice(name))
	}
	folder := f.folder()
	if folder != "" {
		if err := f.checkPaths(e, s, folder); err != nil {
			return err
		}
		if err := s.Attach(ctx, folder); err != nil {
			return badInput(err)
		}
		defer s.Close()
	}
	progress.start(s.Ended(), s.Runs())
	err = work(s, ctx)
	progress.stop()
	return errors.Join(err, f.finish(e, s, folder))
}

// checkPaths refuses a folder whose files would replace one that the sweep reads.
func (f *sweepFlags) checkPaths(e *env, s *sweep.Sweep, folder string) error {
	paths := f.chip.paths()
	graphs, files := s.Inputs()
	for _, spec := range graphs {
		paths.readsGraph(e, "the plan", spec, f.data.dir())
	}
	paths.reads("the plan", files...)
	paths.reads("-plan", f.plan)
	paths.writesFolder(folder, sweep.Contents())
	return paths.check()
}

// finish saves and prints what there is, even if the sweep was stopped.
func (f *sweepFlags) finish(e *env, s *sweep.Sweep, folder string) error {
	saveErr := s.Save()
	var printErr error
	if f.chip.json {
		printErr = printJSON(e.stdout, s.Report())
	} else {
		printErr = printHarmless(e.stdout, s.Table)
	}
	if folder != "" && saveErr == nil {
		e.notice("results are in " + folder)
		if left := s.Runs() - s.Ended(); left > 0 {
			e.notice(fmt.Sprintf("runs still to do: %d; the same command resumes", left))
		}
	}
	failures := s.Failures()
	if runs, ok := errors.AsType[*sweep.RunsError](failures); ok && runs.Wrong > 0 {
		failures = wrongAnswers{runs}
	}
	return errors.Join(saveErr, printErr, failures)
}

// wrongAnswers exits as a single run's wrong answer does.
type wrongAnswers struct{ error }

func (wrongAnswers) Unwrap() error { return &streaming.MismatchError{} }
