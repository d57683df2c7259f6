// Package slurm submits job arrays to a Slurm cluster and watches them, through
// sbatch, squeue, scancel and scontrol. One cluster needs no accounting database. No
// text that it is given is ever read by a shell.
package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Installed reports whether Slurm's commands can be found.
func Installed() error {
	for _, name := range []string{"sbatch", "squeue", "scancel", "scontrol"} {
		if _, err := exec.LookPath(name); err != nil {
			return fmt.Errorf("Slurm's %s is not on the PATH; start the sweep on a login node", name) //nolint:staticcheck // a proper noun
		}
	}
	return nil
}

// call runs one of Slurm's commands on the cluster and returns its output.
func (c Cluster) call(ctx context.Context, name string, args ...string) (string, error) {
	if c != Local {
		args = append([]string{"--clusters=" + string(c)}, args...)
	}
	command := exec.CommandContext(ctx, name, args...)
	command.Env = slices.DeleteFunc(os.Environ(), interferes)
	command.WaitDelay = time.Second // a site's wrapper script may leave a child that holds the pipe
	var stderr strings.Builder
	command.Stderr = &stderr
	output, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		return string(output), nil
	}
	said := strings.ReplaceAll(stderr.String(), name+": error: ", "")
	return "", fmt.Errorf("%s: %s", name, cmp.Or(strings.Join(strings.Fields(said), " "), err.Error()))
}

// interferes is true of a variable that would hide jobs from squeue or scancel, make a command
// wait, or send it to another cluster. The other SBATCH_ variables stay: they are how a user asks for a QOS, say.
func interferes(variable string) bool {
	return slices.ContainsFunc([]string{"SQUEUE_", "SCANCEL_", "SBATCH_WAIT=", "SBATCH_CLUSTERS=", "SLURM_CLUSTERS="}, func(prefix string) bool {
		return strings.HasPrefix(variable, prefix)
	})
}

// Limits are a cluster's, in tasks.
type Limits struct {
	Array  int // in one array
	Queued int // that it is fair to have waiting: half of what the controller can hold
}

func (c Cluster) readLimits(ctx context.Context) (Limits, error) {
	config, err := c.call(ctx, "scontrol", "show", "config")
	if err != nil {
		return Limits{}, err
	}
	return parseLimits(config)
}

func parseLimits(config string) (Limits, error) {
	number := func(pattern string, fallback int) int {
		if match := regexp.MustCompile(pattern).FindStringSubmatch(config); match != nil {
			if n, err := strconv.Atoi(match[1]); err == nil {
				return n
			}
		}
		return fallback
	}
	size := number(`(?m)^MaxArraySize\s*=\s*(\d+)`, 1001) // the fallbacks are Slurm's defaults
	size = min(size, number(`(?mi)^SchedulerParameters.*\bmax_array_tasks=(\d+)`, size))
	if size < 1 {
		return Limits{}, errors.New("this cluster allows no job arrays: its MaxArraySize is 0")
	}
	queued := max(number(`(?m)^MaxJobCount\s*=\s*(\d+)`, 10000)/2, 1)
	return Limits{Array: min(size, queued), Queued: queued}, nil
}
