package slurm

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Completed is the state of a task whose command ended with status 0.
const Completed = "COMPLETED"

// Job is an array that has been submitted.
type Job struct {
	ID      string
	Cluster Cluster
}

func (j Job) String() string {
	if j.Cluster == Local {
		return j.ID
	}
	return j.ID + " on " + string(j.Cluster)
}

// Task is one task of an array, as the controller sees it.
type Task struct {
	Name   string // of its array
	Job    Job
	Index  int
	State  string // such as PENDING or TIMEOUT
	Reason string // why it is pending
}

// Live reports whether the task is running or may yet run.
func (t Task) Live() bool {
	return !slices.Contains([]string{Completed, "FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY",
		"NODE_FAIL", "BOOT_FAIL", "PREEMPTED", "DEADLINE", "REVOKED"}, t.State)
}

// Stuck reports whether the task waits for something other than its turn.
func (t Task) Stuck() bool {
	return t.State == "PENDING" && !slices.Contains([]string{"None", "Priority", "Resources",
		"Dependency", "JobArrayTaskLimit", "BeginTime"}, t.Reason)
}

// Queue returns the tasks of the named arrays. The controller forgets a task some
// minutes after its end, and one that is cancelled before it starts perhaps at once.
func (c Clusters) Queue(ctx context.Context, names []string) (tasks []Task, err error) {
	for _, cluster := range c {
		found, err := cluster.queue(ctx, names)
		if err != nil {
			return nil, err
		}
		tasks = append(tasks, found...)
	}
	return tasks, nil
}

func (c Cluster) queue(ctx context.Context, names []string) ([]Task, error) {
	const namesAtOnce = 1000 // to keep within the length of one argument
	var tasks []Task
	for some := range slices.Chunk(names, namesAtOnce) {
		output, err := c.call(ctx, "squeue", "--noheader", "--all", "--array", "--states=all",
			"--name="+strings.Join(some, ","), "--format=%j|%F|%K|%T|%r")
		if err != nil {
			return nil, err
		}
		found, err := c.parseQueue(output)
		if err != nil {
			return nil, err
		}
		tasks = append(tasks, found...)
	}
	return tasks, nil
}

func (c Cluster) parseQueue(output string) ([]Task, error) {
	var tasks []Task
	for line := range strings.Lines(output) {
		fields := strings.SplitN(strings.TrimSpace(line), "|", 5)
		if len(fields) < 5 {
			continue // a site's banner, or the cluster's name
		}
		index, err := strconv.Atoi(fields[2])
		task := Task{Name: fields[0], Job: Job{fields[1], c}, Index: index, State: fields[3], Reason: fields[4]}
		if err == nil {
			tasks = append(tasks, task)
		} else if task.Live() { // what is left of a cancelled array may have no index
			return nil, fmt.Errorf("squeue: no task index in %q", strings.TrimSpace(line))
		}
	}
	return tasks, nil
}

// LiveJobs returns the ids of the arrays that have a live task, among one cluster's.
func LiveJobs(tasks []Task) []string {
	var ids []string
	for _, task := range tasks {
		if task.Live() {
			ids = append(ids, task.Job.ID)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// Cancel ends every task of the named arrays.
func (c Clusters) Cancel(ctx context.Context, names []string) (err error) {
	for _, cluster := range c {
		err = errors.Join(err, cluster.cancel(ctx, names))
	}
	return err
}

func (c Cluster) cancel(ctx context.Context, names []string) error {
	tasks, err := c.queue(ctx, names)
	ids := LiveJobs(tasks)
	if err != nil || len(ids) == 0 {
		return err
	}
	slices.Reverse(ids) // so that a later array does not start as an earlier one ends
	_, err = c.call(ctx, "scancel", append([]string{"--quiet"}, ids...)...)
	return err
}
