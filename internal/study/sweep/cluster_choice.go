package sweep

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/ccasim/ccasim/internal/study/sweep/slurm"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

// A sweep has jobs on one cluster at a time, since an array cannot wait for one elsewhere.

// clustersPath is the file that names the clusters where the sweep may have jobs, as sbatch's
// --clusters does. It lets a later attempt find them, whatever its variables say.
func (f *folder) clustersPath() string { return f.path(slurmFolder, "clusters") }

func (d *dispatcher) saveClusters() error {
	return atomicfile.WriteBytes(d.folder.clustersPath(), []byte(d.clusters.String()+"\n"))
}

// chooseClusters stays where an earlier attempt left live jobs, and returns that queue.
// With none, it takes the clusters that the user asks for.
func (d *dispatcher) chooseClusters(ctx context.Context) ([]slurm.Task, error) {
	requested, err := slurm.Requested(ctx)
	if err != nil {
		return nil, err
	}
	d.clusters = requested
	switch saved, err := os.ReadFile(d.folder.clustersPath()); {
	case err == nil:
		d.clusters = slurm.ParseClusters(string(saved))
	case !errors.Is(err, fs.ErrNotExist):
		return nil, err
	}
	queue, err := d.clusters.Queue(ctx, d.arrays)
	if err != nil && !slices.Equal(d.clusters, requested) {
		return nil, fmt.Errorf("%w; if the sweep has no jobs left where it last ran, delete %s", err, d.folder.clustersPath())
	} else if err != nil {
		return nil, err
	}
	live := slices.IndexFunc(queue, slurm.Task.Live)
	if live < 0 {
		d.clusters = requested
		return nil, nil
	}
	on := queue[live].Job.Cluster
	if d.clusters = (slurm.Clusters{on}); !slices.Contains(requested, on) {
		d.host.Notice(fmt.Sprintf("the sweep stays on the cluster of its job array %v", queue[live].Job))
	}
	return queue, nil
}

// hasLiveJobs reports whether an attempt that was killed has left jobs in the queue. If Slurm cannot
// be asked, as on another host, it takes there to be none; at worst their runs have to be run again.
func (f *folder) hasLiveJobs(ctx context.Context) bool {
	if f.entries(slurmFolder, programPrefix) == nil { // the last attempt saw all its jobs end
		return false
	}
	saved, _ := os.ReadFile(f.clustersPath()) // without the file they went to this host's cluster
	queue, _ := slurm.ParseClusters(string(saved)).Queue(ctx, f.batchNames())
	return slices.ContainsFunc(queue, slurm.Task.Live)
}
