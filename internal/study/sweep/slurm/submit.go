package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

// script is the same for every job. What varies reaches it as arguments, which the shell
// does not parse. It opens the log itself because sbatch gives % and \ in a path a meaning.
const script = `#!/bin/sh
log=$1
shift
exec "$@" >>"$log-$SLURM_ARRAY_TASK_ID.log" 2>&1
`

// Resources are what each task asks for, as sbatch spells them. An empty one is left to the cluster.
type Resources struct {
	Partition, Account, Time, Memory string
}

// Check refuses what sbatch could not take. Its errors start with a field's name, in lower case.
func (r Resources) Check() error {
	switch {
	case strings.ContainsFunc(r.Partition, isBlank):
		return fmt.Errorf("partition is %q; it must be a name, or several with commas between", r.Partition)
	case strings.ContainsFunc(r.Account, isBlank):
		return fmt.Errorf("account is %q; it must be a name", r.Account)
	case !regexp.MustCompile(`^((\d+-)?\d+(:\d+){0,2})?$`).MatchString(r.Time):
		return fmt.Errorf("time is %q; write it as minutes, H:MM:SS or D-HH:MM:SS", r.Time)
	case !regexp.MustCompile(`^(?i:\d+([KMGT]B?)?)?$`).MatchString(r.Memory):
		return fmt.Errorf("memory is %q; write it as 500M or 4G", r.Memory)
	}
	return nil
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

// Array is a job array whose tasks each take one core and run the same command.
type Array struct {
	Name       string // of letters, digits and hyphens; it finds the array again
	Tasks      int
	MaxRunning int      // 0 for no limit
	After      []string // the ids of jobs that must end first
	Resources
	Dir     string // absolute; for the script and the logs
	Command []string
}

// LogPath returns the file that takes a task's output.
func LogPath(dir, name string, index int) string {
	return filepath.Join(dir, fmt.Sprintf("%s-%d.log", name, index))
}

// TaskIndex returns which task of its array this process is, from 0.
func TaskIndex() (int, error) {
	index, err := strconv.Atoi(os.Getenv("SLURM_ARRAY_TASK_ID"))
	if err != nil || index < 0 {
		return 0, errors.New("this is not a task of a Slurm job array: SLURM_ARRAY_TASK_ID is not set")
	}
	return index, nil
}

// Submit queues the array on one of the clusters.
func (c Clusters) Submit(ctx context.Context, a Array) (Job, error) {
	scriptPath := filepath.Join(a.Dir, "task.sh")
	if err := atomicfile.WriteBytes(scriptPath, []byte(script)); err != nil {
		return Job{}, err
	}
	indexes := fmt.Sprintf("0-%d", a.Tasks-1)
	if a.MaxRunning > 0 {
		indexes += fmt.Sprintf("%%%d", min(a.MaxRunning, a.Tasks))
	}
	args := []string{"--parsable", "--job-name=" + a.Name, "--array=" + indexes,
		"--ntasks=1", "--cpus-per-task=1", "--chdir=/", "--output=" + os.DevNull, "--error=" + os.DevNull}
	for _, option := range [][2]string{{"partition", a.Partition}, {"account", a.Account}, {"time", a.Time}, {"mem", a.Memory}} {
		if option[1] != "" {
			args = append(args, "--"+option[0]+"="+option[1])
		}
	}
	if len(a.After) > 0 {
		args = append(args, "--dependency=afterany:"+strings.Join(a.After, ":"))
	}
	args = append(append(args, scriptPath, filepath.Join(a.Dir, a.Name)), a.Command...)
	output, err := Cluster(c.String()).call(ctx, "sbatch", args...)
	if err != nil {
		return Job{}, err
	}
	return parseJob(output)
}

func parseJob(output string) (Job, error) {
	match := regexp.MustCompile(`(?m)^(\d+)(?:;(.*))?$`).FindStringSubmatch(output) // a site may print more
	if match == nil {
		return Job{}, fmt.Errorf("sbatch gave no job id, but %q", output)
	}
	return Job{match[1], Cluster(strings.TrimSpace(match[2]))}, nil
}

// OverLimit reports whether [Clusters.Submit] may have failed only because of the number of tasks.
func OverLimit(err error) bool {
	return QueueFull(err) || regexp.MustCompile(`(?i)submit ?(job|limit)|job array specification`).MatchString(err.Error())
}

// QueueFull reports whether [Clusters.Submit] failed because the controller holds all the jobs that it can.
// Before Slurm 26.05.2, sbatch says only that it is "temporarily unable", or a resource "temporarily unavailable".
func QueueFull(err error) bool {
	return regexp.MustCompile(`(?i)job queue full|MaxJobCount limit|temporarily un`).MatchString(err.Error())
}
