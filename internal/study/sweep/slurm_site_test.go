//go:build unix

package sweep_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/study/sweep/slurm/slurmtest"
)

// wrap puts a shell script before one of Slurm's commands. In it, $real is the command and $stage the stage's folder.
func (s *stage) wrap(name, script string) {
	s.Helper()
	real, err := exec.LookPath(name)
	if err != nil {
		s.Fatal(err)
	}
	s.write(filepath.Join("bin", name), fmt.Sprintf("#!/bin/sh\nreal=%q stage=%q\n%s", real, s.dir, script))
	if err := os.Chmod(filepath.Join(s.dir, "bin", name), 0o755); err != nil {
		s.Fatal(err)
	}
	s.Setenv("PATH", filepath.Join(s.dir, "bin")+":"+os.Getenv("PATH"))
}

// This sbatch speaks as that of Slurm 26.05.2 does. It has room for no task, and later for two at a time.
func testFullQueue(t *testing.T) {
	s := newStage(t, "p", "a", "b", "c")
	s.wrap("sbatch", `case "$*" in *--array=0-[01]\ *) [ -e "$stage/go" ] && exec "$real" "$@";; esac
echo "sbatch: error: Slurm job queue full, sleeping and retrying" >&2
echo "sbatch: error: Batch job submission failed: MaxJobCount limit reached" >&2
exit 1`)
	p := s.start("-on", "slurm")
	p.until("it waits", func() bool { return strings.Contains(p.stderr(), "MaxJobCount limit reached; waiting for room") })
	s.release()
	p.exits(0)
	s.want("starts", s.starts(), "a", "b", "c")
}

// farSite stands in for an accounting database, which --clusters needs. The test's cluster is "far".
// The cluster "down" does not answer, and the local one has an empty queue and takes no job.
const farSite = `name=${0##*/} clusters=$SLURM_CLUSTERS
[ $name = sbatch ] && clusters=${clusters:-$SBATCH_CLUSTERS}
case $1 in --clusters=*) clusters=${1#*=}; shift;; esac
unset SLURM_CLUSTERS SBATCH_CLUSTERS
case $name:$clusters in
sbatch:*far*) id=$("$real" "$@") && echo "$id;far";;
squeue:all) printf 'CLUSTER: down\nJOBID\n\nCLUSTER: far\nJOBID\n';;
squeue:far) echo "CLUSTER: far"; exec "$real" "$@";;
*:far | scontrol:) exec "$real" "$@";;
squeue: | scancel:) ;;
*) echo "$name: error: no answer from '$clusters'" >&2; exit 1;;
esac`

func testAnotherCluster(t *testing.T) {
	s := newStage(t, "p", "a", "b wait", "c", "d")
	for _, name := range []string{"sbatch", "squeue", "scancel", "scontrol"} {
		s.wrap(name, farSite)
	}
	t.Setenv("SBATCH_CLUSTERS", "down")
	s.start("-on", "slurm").exits(1, "no answer from 'down'")

	t.Setenv("SBATCH_CLUSTERS", "all")
	first := s.start("-on", "slurm", "-max-running", "1")
	ids := first.submitted(2)
	first.until("the second task runs", func() bool { return len(s.starts()) == 2 })
	first.signal(os.Kill).exits(killed, ids[0]+" on far;")

	t.Setenv("SBATCH_CLUSTERS", "") // as after a new login
	second := s.start("-on", "slurm")
	second.until("it finds the jobs", func() bool { return strings.Contains(second.stderr(), "runs still in the queue: 3") })
	second.signal(os.Interrupt).exits(130, "stays on the cluster", "cancelled the sweep's jobs")
	live := func() []string {
		return s.slurm("squeue", "--clusters=far", "--noheader", "--states=PD,R", "--jobs="+strings.Join(ids, ","))
	}
	s.want("live tasks", live(), "CLUSTER:", "far")
	s.want("status", s.column("status"), "ok", "pending", "pending", "pending")
}

func TestSlurmLosesNodes(t *testing.T) {
	cluster := slurmtest.Start(t, slurmtest.Layout{Nodes: 3, Cores: 1})
	// begin starts a sweep with a task on each node that is up, and loses the node of the first task.
	begin := func(s *stage, nodes int) (p *process, task string) {
		p = s.start("-on", "slurm")
		ids := p.submitted(1)
		p.until("every node runs a task", func() bool { return len(s.starts()) == nodes })
		if busy := slices.Compact(s.tasks(ids, "R", "%N")); len(busy) != nodes {
			s.Fatalf("tasks run on %q, not on %d nodes", busy, nodes)
		}
		task = ids[0] + "_0"
		cluster.Lose(s.T, s.slurm("squeue", "--noheader", "--jobs="+task, "--format=%N")[0])
		return p, task
	}

	t.Run("the task is queued again", func(t *testing.T) {
		s := newStage(t, "p", "a wait", "b wait", "c wait", "d")
		p, task := begin(s, 3)
		p.until("the task is pending", func() bool { return slices.Equal(s.tasks([]string{task}, "all", "%T"), []string{"PENDING"}) })
		s.release()
		p.until("the others have ended", func() bool { return s.saved(2) && s.saved(3) && s.saved(4) })
		_ = exec.Command("scontrol", "update", "JobId="+task, "StartTime=now").Run() // only spares Slurm's wait of two minutes
		p.exits(0)
		s.want("starts", s.starts(), "a wait", "a wait", "b wait", "c wait", "d")
		s.want("status", s.column("status"), "ok", "ok", "ok", "ok")
	})
	t.Run("or fails, where that is not allowed", func(t *testing.T) {
		t.Setenv("SBATCH_NO_REQUEUE", "1")
		s := newStage(t, "p", "a wait", "b wait", "c")
		p, _ := begin(s, 2)
		s.release()
		p.exits(1, "1 of 3 runs failed", "ended as NODE_FAIL")
		s.want("status", s.column("status"), "failed", "ok", "ok")
		s.start("-on", "slurm").exits(0, "resuming: 2 of 3")
		s.want("starts", s.starts(), "a wait", "a wait", "b wait", "c")
	})
}
