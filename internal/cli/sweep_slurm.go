package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/study/sweep"
	"github.com/ccasim/ccasim/internal/study/sweep/slurm"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// slurmFlags say where a sweep runs.
type slurmFlags struct {
	on      string
	task    string
	cluster sweep.Cluster
}

func (f *slurmFlags) define(flags *flag.FlagSet) {
	flags.StringVar(&f.on, "on", "local", "`WHERE` to run: local or slurm")
	flags.StringVar(&f.cluster.Partition, "partition", "", "Slurm: the partition's `NAME`")
	flags.StringVar(&f.cluster.Account, "account", "", "Slurm: the `NAME` of the account to charge")
	flags.StringVar(&f.cluster.Time, "time", "", "Slurm: the time `LIMIT` of a task, in minutes or as H:MM:SS")
	flags.StringVar(&f.cluster.Memory, "memory", "", "Slurm: the `SIZE` of a task's memory, such as 2G")
	flags.IntVar(&f.cluster.MaxRunning, "max-running", 0, "Slurm: run at most `N` tasks at once")
	flags.IntVar(&f.cluster.RunsPerTask, "runs-per-task", 1, "Slurm: give each task `N` runs")
	flags.StringVar(&f.task, "task", "", "Slurm: be a task of the job array `NAME`; the sweep passes this itself")
}

// chooseHost returns what does a sweep's runs.
func (f *sweepFlags) chooseHost() (func(*sweep.Sweep, context.Context) error, error) {
	switch f.slurm.on {
	case "local":
		for _, name := range []string{"partition", "account", "time", "memory", "max-running", "runs-per-task"} {
			if f.given(name) {
				return nil, fmt.Errorf("-%s needs -on slurm", name)
			}
		}
		return (*sweep.Sweep).RunHere, nil
	case "slurm":
		cluster, err := f.cluster()
		return func(s *sweep.Sweep, ctx context.Context) error { return s.RunOnSlurm(ctx, cluster) }, err
	}
	return nil, fmt.Errorf("-on cannot be %q%s", f.slurm.on, suggest.Hint(f.slurm.on, []string{"local", "slurm"}))
}

func (f *sweepFlags) cluster() (sweep.Cluster, error) {
	cluster := f.slurm.cluster
	switch err := cluster.Check(); {
	case err != nil:
		return cluster, fmt.Errorf("-%w", err)
	case cluster.MaxRunning < 0:
		return cluster, fmt.Errorf("-max-running is %d; it must be 1 or more, or 0 for no limit", cluster.MaxRunning)
	case cluster.RunsPerTask < 1:
		return cluster, fmt.Errorf("-runs-per-task is %d; it must be 1 or more", cluster.RunsPerTask)
	case f.given("workers"):
		return cluster, errors.New("-workers is for -on local; on Slurm use -max-running")
	case f.folder() == "":
		return cluster, errors.New("-on slurm with -json needs -out DIR, a folder that the nodes share")
	}
	here, err := os.Getwd()
	if err != nil {
		return cluster, err
	}
	// Tasks start in another folder. filepath.Abs would change what ".." means after a link.
	absolute := func(path string) string {
		if path == "" || filepath.IsAbs(path) {
			return path
		}
		return here + string(filepath.Separator) + path
	}
	cluster.TaskArgs = func(name string) []string {
		return []string{"sweep", "-task=" + name, "-out=" + absolute(f.folder()), "-plan=" + absolute(f.plan),
			"-data=" + absolute(f.data.dir()), "-engine=" + f.chip.engine, "-kernel=" + f.chip.kernel}
	}
	return cluster, slurm.Installed()
}
