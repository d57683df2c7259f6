// Package slurmtest gives a test a real Slurm cluster of its own: nodes on this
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
	"sync/atomic"
	"syscall"
	"testing"
	"time"
)

// waitTimeout is the timeout of every wait. It is long enough for a loaded machine, so reaching it means a failure.
const waitTimeout = 3 * time.Minute

// Layout is what a cluster is made of. Every node is in the partitions "main" and "other".
type Layout struct {
	Nodes, Cores int      // the cores are those of one node
	Settings     []string // further lines of slurm.conf
}

func (l Layout) nodeNames() (names []string) {
	for i := range l.Nodes {
		names = append(names, fmt.Sprint("node", i+1))
	}
	return names
}

// Cluster is one that is running.
type Cluster struct {
	Conf    string             // the path of its slurm.conf
	daemons map[string]*daemon // by the name of the node, or "slurmctld"
}

type daemon struct {
	process *os.Process
	lost    atomic.Bool // it was killed on purpose
}

// Start runs a cluster until the test ends, and points SLURM_CONF at it.
//
// It skips the test unless $CCASIM_SLURM is set, and then fails if Slurm is missing.
func Start(t *testing.T, layout Layout) *Cluster {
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
	for _, name := range []string{"SBATCH_CLUSTERS", "SLURM_CLUSTERS"} { // the user's own clusters are not for tests
		t.Setenv(name, "")
		_ = os.Unsetenv(name) // Setenv has arranged to restore it
	}
	for range 3 { // another process may take a port between its choice and its use
		c := &Cluster{daemons: map[string]*daemon{}}
		err := c.start(t, layout)
		if err == nil {
			return c
		}
		t.Log(err)
	}
	t.Fatal("Slurm would not start")
	return nil
}

func (c *Cluster) start(t *testing.T, layout Layout) error {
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
	if err := configure(dir, on, layout); err != nil {
		return err
	}
	c.Conf = filepath.Join(dir, "slurm.conf")
	t.Setenv("SLURM_CONF", c.Conf)

	ctx, stop := context.WithCancelCause(context.Background())
	for _, name := range append([]string{"slurmctld"}, layout.nodeNames()...) {
		args := []string{"slurmd", "-D", "-N", name}
		if name == "slurmctld" {
			args = []string{name, "-D", "-i"}
		}
		if err := c.startDaemon(ctx, t, stop, name, slices.Concat(on.launcher, args)); err != nil {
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
		stop(errors.New("the nodes did not become idle"))
		return fmt.Errorf("%w\n%s", context.Cause(ctx), logs(dir))
	}
	return nil
}

// startDaemon runs a daemon until ctx ends, and ends ctx if the daemon does unbidden.
func (c *Cluster) startDaemon(ctx context.Context, t *testing.T, stop context.CancelCauseFunc, name string, args []string) error {
	dir := filepath.Dir(c.Conf)
	log, err := os.Create(filepath.Join(dir, name+".out"))
	if err != nil {
		return err
	}
	defer log.Close()
	command := exec.CommandContext(ctx, args[0], args[1:]...)
	command.Dir, command.Stdout, command.Stderr, command.SysProcAttr = dir, log, log, diesWithParent()
	command.Cancel, command.WaitDelay = func() error { return command.Process.Signal(syscall.SIGTERM) }, 10*time.Second
	if err := command.Start(); err != nil {
		return err
	}
	d, ended := &daemon{process: command.Process}, make(chan struct{})
	c.daemons[name] = d
	go func() {
		if err := command.Wait(); !d.lost.Load() {
			stop(errors.Join(errors.New(name+" ended"), err))
		}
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
	paths, _ := filepath.Glob(filepath.Join(dir, "*.out"))
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		fmt.Fprintf(&all, "%s:\n%s\n", filepath.Base(path), text[max(len(text)-most, 0):])
	}
	return all.String()
}
