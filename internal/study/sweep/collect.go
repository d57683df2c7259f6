package sweep

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ccasim/ccasim/internal/study/sweep/slurm"
)

// fileLag is how long a network file system may hide what a node has written.
const fileLag = 90 * time.Second

// place identifies a task: its array, and its index there.
type place struct {
	array string
	index int
}

// task is one that has been submitted.
type task struct {
	place
	job       string
	runs      []*run    // those still pending
	completed time.Time // when Slurm was first seen to say so
}

// collect ends the runs that have left a record, and those whose task has gone without
// one. The queue must be read before the folder, or a task could end unseen in between.
func (d *dispatcher) collect(queue []slurm.Task) {
	d.live = slurm.LiveJobs(queue)
	states := map[place]slurm.Task{}
	for _, queued := range queue {
		states[place{queued.Name, queued.Index}] = queued
		if queued.Stuck() {
			d.tellOnce("Slurm is holding tasks back: " + queued.Reason)
		}
	}
	listed := map[string]bool{} // one listing spares a file server a request for each run
	for _, name := range d.folder.entries(runsFolder, "") {
		listed[name] = true
	}
	d.sent = slices.DeleteFunc(d.sent, func(t *task) bool {
		queued, known := states[t.place]
		gone := !known || !queued.Live()
		t.runs = slices.DeleteFunc(t.runs, func(r *run) bool {
			return (gone || listed[filepath.Base(d.folder.resultPath(r))] || listed[filepath.Base(d.folder.failurePath(r))]) && d.take(r)
		})
		if queued.State == slurm.Completed && t.completed.IsZero() {
			t.completed = time.Now()
		}
		if len(t.runs) > 0 && gone && time.Since(t.completed) > fileLag {
			lost := failure(d.explain(t, queued.State))
			for _, r := range t.runs {
				d.end(r, lost)
			}
			t.runs = nil
		}
		return len(t.runs) == 0
	})
}

// take ends a run if its task has left a record.
func (d *dispatcher) take(r *run) bool {
	o, err := d.folder.result(r)
	if err != nil {
		if o, err = readJSON[outcome](d.folder.failurePath(r)); err != nil || o.Status != failed && o.Status != wrong {
			return false
		}
	}
	d.end(r, o)
	return true
}

// explain says why a task left no result. state is empty if Slurm has forgotten it.
func (d *dispatcher) explain(t *task, state string) error {
	text := fmt.Sprintf("Slurm task %s_%d ended as %s", t.job, t.index, state)
	switch state {
	case "":
		text = fmt.Sprintf("Slurm task %s_%d was cancelled, or otherwise left the queue", t.job, t.index)
	case "TIMEOUT":
		text += " (give a longer -time)"
	case "NODE_FAIL":
		text += " (its node was lost; the same command runs it again)"
	case "OUT_OF_MEMORY":
		text += " (give more -memory)"
	}
	path := slurm.LogPath(d.folder.path(slurmFolder), t.array, t.index)
	log, err := os.ReadFile(path)
	if first, _, _ := strings.Cut(strings.TrimSpace(string(log)), "\n"); first != "" {
		text += fmt.Sprintf("; %s says: %.200s", filepath.Join(slurmFolder, filepath.Base(path)), first)
	} else if err != nil && (state == "FAILED" || state == slurm.Completed) {
		text += " and wrote no log; can the nodes see the sweep's folder?"
	}
	return errors.New(text)
}
