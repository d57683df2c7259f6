// Package slurmtest gives a test a real Slurm cluster of its own: one node on this
// host, with a private configuration and no authentication.
package slurmtest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// waitTimeout is the timeout of every wait. It is long enough for a loaded machine, so reaching it means a failure.
const waitTimeout = 3 * time.Minute

// Start runs a cluster until the test ends, and points SLURM_CONF at it. Its node has
// four cores, in the partitions "main" and "other". extra are further lines of slurm.conf.
//
// It skips the test unless $CCASIM_SLURM is set, and then fails if Slurm is missing.
func Start(t *testing.T, extra ...string) {
	t.Helper()
	if os.Getenv("CCASIM_SLURM") == "" {
		t.Skip("needs slurmctld, slurmd and Slurm's commands: set CCASIM_SLURM=1")
	}
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	for _, name := range []string{"slurmctld", "slurmd", "sinfo", "sbatch", "squeue", "scancel", "scontrol"} {
		if _, err := exec.LookPath(name); err != nil {
			t.Fatalf("CCASIM_SLURM is set, but: %v", err)
		}
	}
	var err error
	for range 3 { // another process may take a port between its choice and its use
		if err = start(t, extra); err == nil {
			return
		}
		t.Log(err)
	}
	t.Fatal("Slurm would not start")
}

func start(t *testing.T, extra []string) error {
	dir, err := os.MkdirTemp("", "slurm") // t.TempDir is too long for the sockets in it
	if err != nil {
		return err
	}
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(logs(dir))
		}
		_ = os.RemoveAll(dir)
	})
	on := loopbackHost()
	if err := configure(dir, on, extra); err != nil {
		return err
	}
	t.Setenv("SLURM_CONF", filepath.Join(dir, "slurm.conf"))

	ctx, stop := context.WithCancelCause(context.Background())
	for _, args := range [][]string{{"slurmctld", "-D", "-i"}, {"slurmd", "-D", "-N", "node"}} {
		if err := startDaemon(ctx, t, stop, dir, args[0], slices.Concat(on.launcher, args)); err != nil {
			stop(err)
			return err
		}
	}
	t.Cleanup(func() {
		if ctx.Err() == nil {
			drain(ctx)
		}
		stop(nil)
	})
	if !await(ctx, "idle", "sinfo", "--noheader", "--partition=main", "--format=%T") {
		stop(errors.New("the node did not become idle"))
		return fmt.Errorf("%w\n%s", context.Cause(ctx), logs(dir))
	}
	return nil
}

// startDaemon runs a daemon until ctx ends, and ends ctx if the daemon does.
func startDaemon(ctx context.Context, t *testing.T, stop context.CancelCauseFunc, dir, name string, args []string) error {
	log, err := os.Create(filepath.Join(dir, name+".out"))
	if err != nil {
		return err
	}
	defer log.Close()
	daemon := exec.CommandContext(ctx, args[0], args[1:]...)
	daemon.Dir, daemon.Stdout, daemon.Stderr, daemon.SysProcAttr = dir, log, log, diesWithParent()
	daemon.Cancel, daemon.WaitDelay = func() error { return daemon.Process.Signal(syscall.SIGTERM) }, 10*time.Second
	if err := daemon.Start(); err != nil {
		return err
	}
	ended := make(chan struct{})
	go func() {
		stop(errors.Join(errors.New(name+" ended"), daemon.Wait()))
		close(ended)
	}()
	t.Cleanup(func() { <-ended })
	return nil
}

// drain ends the jobs, whose processes would outlive the daemons.
func drain(ctx context.Context) {
	for _, partition := range []string{"main", "other"} {
		_ = exec.CommandContext(ctx, "scancel", "--partition="+partition).Run()
	}
	await(ctx, "", "squeue", "--noheader")
}

// await repeats a command until it prints what is wanted.
func await(ctx context.Context, want, name string, args ...string) bool {
	ctx, cancel := context.WithTimeout(ctx, waitTimeout)
	defer cancel()
	for ; ctx.Err() == nil; time.Sleep(200 * time.Millisecond) {
		if output, err := exec.CommandContext(ctx, name, args...).Output(); err == nil && strings.TrimSpace(string(output)) == want {
			return true
		}
	}
	return false
}

func logs(dir string) string {
	const most = 6000
	var all strings.Builder
	for _, name := range []string{"slurmctld.out", "slurmd.out"} {
		text, _ := os.ReadFile(filepath.Join(dir, name))
		fmt.Fprintf(&all, "%s:\n%s\n", name, text[max(len(text)-most, 0):])
	}
	return all.String()
}
