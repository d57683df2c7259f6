package sweep

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/ccasim/ccasim/internal/study/sweep/slurm"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Cluster says how to run on Slurm.
type Cluster struct {
	slurm.Resources
	MaxRunning  int // tasks at once, over all the arrays; 0 for no limit
	RunsPerTask int // 1 or more
	// TaskArgs returns the arguments with which this program calls [RunTask] for an array.
	TaskArgs func(name string) []string
}

const (
	// Polling is frequent at first, for short sweeps, and then slows down to spare Slurm's controller.
	fastestPoll = 250 * time.Millisecond
	slowestPoll = 15 * time.Second
	// outageTimeout is how long the controller may be silent, as it is during a restart.
	outageTimeout = 10 * time.Minute
	// resubmitAfter is the wait after a refusal, while other tasks are in the queue.
	resubmitAfter = 30 * time.Second
)

// dispatcher takes a sweep's pending runs through Slurm.
type dispatcher struct {
	*Sweep
	Cluster
	clusters  slurm.Clusters // where its jobs are; several only until sbatch has chosen
	limits    slurm.Limits
	arraySize int      // the most tasks in the next array
	dir       string   // the folder for scripts and logs, absolute
	program   string   // what tasks run
	arrays    []string // the names of the arrays that may still be queued or running
	live      []string // their job ids

	unsent    [][]*run // by task
	sent      []*task
	refusedAt time.Time
	told      map[string]bool // notices that are given only once
}

// RunOnSlurm does the pending runs as job arrays, and waits for them and for any that an
// earlier try left in the queue. If ctx ends it cancels them. The sweep must have a folder.
func (s *Sweep) RunOnSlurm(ctx context.Context, cluster Cluster) error {
	for _, in := range s.inputs {
		in.kept = nil // tasks read their own
	}
	if s.ended == len(s.runs) {
		s.folder.removePrograms()
		return nil
	}
	d := &dispatcher{Sweep: s, Cluster: cluster, arrays: s.folder.batchNames(), told: map[string]bool{}}
	err := d.prepare(ctx)
	if err == nil {
		err = d.watch(ctx)
	}
	switch {
	case ctx.Err() != nil:
		d.cancel(ctx)
		return ctx.Err()
	case err == nil:
		s.folder.removePrograms()
		_ = os.Remove(s.folder.clustersPath()) // if it stays, a later attempt only looks there in vain
	case len(d.sent) > 0:
		return fmt.Errorf("%w; the jobs are left in the queue", err)
	}
	return err
}

func (d *dispatcher) prepare(ctx context.Context) error {
	queue, err := d.chooseClusters(ctx)
	if err != nil {
		return err
	}
	usable, limits, err := d.clusters.ReadLimits(ctx)
	if err != nil {
		return err
	}
	d.clusters, d.limits, d.arraySize = usable, limits, limits.Array
	if d.dir, err = filepath.Abs(d.folder.path(slurmFolder)); err != nil {
		return err
	}
	if d.program, err = d.folder.copyProgram(); err != nil {
		return err
	}
	adopted, err := d.adopt(queue)
	if err != nil {
		return err
	}
	var runs []*run
	for _, r := range d.pending() {
		if adopted[r] {
			continue
		}
		if o, err := d.folder.result(r); err == nil { // its task ended a moment ago
			d.end(r, o)
		} else {
			runs = append(runs, r)
		}
	}
	d.unsent = slices.Collect(slices.Chunk(runs, d.RunsPerTask))
	return nil
}

// adopt takes over the tasks that an earlier attempt left queued or running, and returns their runs.
func (d *dispatcher) adopt(queue []slurm.Task) (_ map[*run]bool, err error) {
	d.live = slurm.LiveJobs(queue)
	adopted, batches := map[*run]bool{}, map[string]batch{}
	waiting := map[int]*run{} // by number
	for _, r := range d.pending() {
		waiting[r.number] = r
	}
	for _, queued := range queue {
		if !queued.Live() {
			continue
		}
		b, known := batches[queued.Name]
		if !known {
			if b, err = readJSON[batch](d.folder.batchPath(queued.Name)); err != nil {
				return nil, err
			}
			batches[queued.Name] = b
		}
		if queued.Index >= len(b.Tasks) {
			continue
		}
		t := &task{place: place{queued.Name, queued.Index}, job: queued.Job.ID}
		for _, o := range b.Tasks[queued.Index] {
			if r := waiting[o.Run]; r != nil && !adopted[r] {
				adopted[r], t.runs = true, append(t.runs, r)
			}
		}
		d.sent = append(d.sent, t)
	}
	if len(adopted) > 0 {
		d.host.Notice("runs still in the queue: " + digits.Count(len(adopted)))
	}
	return adopted, nil
}

func (d *dispatcher) watch(ctx context.Context) error {
	began, heard := time.Now(), time.Now()
	for len(d.sent)+len(d.unsent) > 0 {
		if err := d.submitAll(ctx); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(max(time.Since(began)/20, fastestPoll), slowestPoll)):
		}
		if err := d.folder.unchanged(); err != nil {
			return err
		}
		queue, err := d.clusters.Queue(ctx, d.arrays)
		switch {
		case err == nil:
			heard = time.Now()
			d.collect(queue)
		case ctx.Err() != nil || time.Since(heard) > outageTimeout:
			return err
		default:
			d.tellOnce(err.Error() + "; trying again")
		}
	}
	return nil
}

// submitAll queues as many tasks as the cluster will take, so that they run even if the user logs out.
func (d *dispatcher) submitAll(ctx context.Context) error {
	for len(d.unsent) > 0 {
		size := min(len(d.unsent), d.arraySize)
		if len(d.sent) > 0 && (len(d.sent)+size > d.limits.Queued || time.Since(d.refusedAt) < resubmitAfter) {
			d.tellOnce("the queue takes no more for now; leave this running to submit the rest")
			return nil
		}
		err := d.submit(ctx, size)
		switch {
		case err == nil:
		case ctx.Err() != nil:
			return err
		case len(d.sent) > 0:
			d.tellOnce(err.Error())
			d.refusedAt = time.Now()
		case slurm.OverLimit(err) && size > 1: // a limit on the user, which scontrol does not show
			d.arraySize = size / 2
		case slurm.QueueFull(err): // of others' jobs, which will end
			d.tellOnce(err.Error() + "; waiting for room")
			d.arraySize = d.limits.Array
			return nil
		default:
			return err
		}
	}
	return nil
}

// submit queues the next so many tasks as one array.
func (d *dispatcher) submit(ctx context.Context, size int) error {
	name, err := d.writeBatch(d.unsent[:size])
	if err != nil {
		return err
	}
	array := slurm.Array{
		Name: name, Tasks: size, MaxRunning: d.MaxRunning, Resources: d.Resources,
		Dir: d.dir, Command: append([]string{d.program}, d.TaskArgs(name)...),
	}
	if d.MaxRunning > 0 {
		array.After = d.live // Slurm's cap holds within one array, so they take turns
	}
	d.arrays = append(d.arrays, name) // sbatch may queue it and yet fail
	if err := d.saveClusters(); err != nil {
		return err
	}
	job, err := d.clusters.Submit(ctx, array)
	if err != nil {
		return err
	}
	if job.Cluster != slurm.Local {
		d.clusters = slurm.Clusters{job.Cluster}
	}
	for i, runs := range d.unsent[:size] {
		d.sent = append(d.sent, &task{place: place{name, i}, job: job.ID, runs: runs})
	}
	d.unsent, d.live = d.unsent[size:], append(d.live, job.ID)
	d.host.Notice(fmt.Sprintf("submitted job array %v; tasks: %s", job, digits.Count(size)))
	return d.saveClusters()
}

func (d *dispatcher) cancel(ended context.Context) {
	ctx, stop := context.WithTimeout(context.WithoutCancel(ended), 2*time.Minute)
	defer stop()
	if err := d.clusters.Cancel(ctx, d.arrays); err != nil {
		d.host.Notice(fmt.Sprintf("%v; the jobs, named %s…, may still be in the queue", err, batchPrefix))
	} else if len(d.sent) > 0 {
		d.host.Notice("cancelled the sweep's jobs")
	}
	for _, r := range d.pending() {
		if o, err := d.folder.result(r); err == nil {
			d.end(r, o)
		}
	}
}

func (d *dispatcher) tellOnce(text string) {
	if !d.told[text] {
		d.told[text] = true
		d.host.Notice(text)
	}
}
