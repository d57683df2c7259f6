//go:build unix

package sweep_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/study/sweep/slurm/slurmtest"
)

// The cases share a cluster, one at a time.
func TestSlurm(t *testing.T) {
	slurmtest.Start(t, slurmtest.Layout{Nodes: 1, Cores: 4, Settings: []string{"MaxArraySize=3"}})
	t.Setenv("SQUEUE_PARTITION", "nowhere") // a user's habits must not hide the jobs
	t.Run("arrays take turns under a cap", testCap)
	t.Run("failed and cancelled tasks", testLostTasks)
	t.Run("resume while queued", testResumeWhileQueued)
	t.Run("interrupt", testInterruptCancels)
	t.Run("metacharacters", testMetacharacters)
	t.Run("changed graph", testChangedGraph)
	t.Run("explained", func(t *testing.T) {
		s := newStage(t, "p", "a")
		s.start("-on", "slurm", "-explain").exits(0)
		s.want("actions", s.column("explain.cores.act"), s.column("actions")...)
	})
	t.Run("full queue", testFullQueue)
	t.Run("another cluster", testAnotherCluster)
	t.Run("refusal", func(t *testing.T) {
		newStage(t, "p", "a").start("-on", "slurm", "-partition", "absent").exits(1, "sbatch:", "nvalid partition")
	})
}

func (s *stage) slurm(name string, args ...string) []string {
	s.Helper()
	command := exec.Command(name, args...)
	command.Env = append(os.Environ(), "SQUEUE_PARTITION=main,other")
	output, err := command.Output()
	if err != nil {
		s.Fatalf("%s %q: %v", name, args, err)
	}
	return strings.Fields(string(output))
}

// submitted waits for so many arrays, and returns their job ids.
func (p *process) submitted(count int) (ids []string) {
	p.Helper()
	p.until("it had submitted all", func() bool {
		ids = nil
		for _, match := range regexp.MustCompile(`submitted job array (\d+)[; ]`).FindAllStringSubmatch(p.stderr(), -1) {
			ids = append(ids, match[1])
		}
		return len(ids) == count
	})
	return ids
}

func (s *stage) tasks(ids []string, states, format string) []string {
	s.Helper()
	fields := s.slurm("squeue", "--noheader", "--array", "--jobs="+strings.Join(ids, ","), "--states="+states, "--format="+format)
	slices.Sort(fields)
	return fields
}

func testCap(t *testing.T) {
	s := newStage(t, "p", "a wait", "b wait", "c", "d", "e", "f", "g")
	p := s.start("-on", "slurm", "-max-running", "2", "-partition", "other", "-account", "lab", "-time", "30", "-memory", "300M")
	ids := p.submitted(3)
	p.until("two tasks run", func() bool { return len(s.starts()) >= 2 })
	s.want("resources", slices.Compact(s.tasks(ids, "PD,R", "%P,%a,%l,%m")), "other,lab,30:00,300M")
	p.until("the rest are held back, though cores are free", func() bool {
		return slices.Equal(s.tasks(ids, "PD", "%r"), append(slices.Repeat([]string{"Dependency"}, 4), "JobArrayTaskLimit"))
	})
	s.want("starts", s.starts(), "a wait", "b wait")
	s.release()
	p.exits(0)

	local := *s
	local.out = "local"
	local.start().exits(0)
	for _, name := range []string{"results.csv", "summary.csv", "time-energy.csv"} {
		got, _ := os.ReadFile(filepath.Join(s.dir, s.out, name))
		if want, _ := os.ReadFile(filepath.Join(s.dir, local.out, name)); len(want) == 0 || string(got) != string(want) {
			t.Errorf("%s on Slurm:\n%s\nand here:\n%s", name, got, want)
		}
	}
}

func testLostTasks(t *testing.T) {
	s := newStage(t, "p", "wait", "never", "crash", "error", "ok")
	p := s.start("-on", "slurm", "-max-running", "1")
	ids := p.submitted(2)
	p.until("the first task runs", func() bool { return len(s.starts()) == 1 })
	s.slurm("scancel", ids[0]+"_1")
	s.slurm("scancel", ids[0]+"_0")
	p.exits(1, "4 of 5 runs failed")
	s.want("status", s.column("status"), "failed", "failed", "failed", "failed", "ok")
	for i, pattern := range []string{"(?i)_0 .*cancelled", "(?i)_1 .*cancelled", "_2 ended as FAILED.*last words", "^as told$"} {
		if got := s.column("error")[i]; !regexp.MustCompile(pattern).MatchString(got) {
			t.Errorf("run %d: error %q does not match %q", i+1, got, pattern)
		}
	}

	s.release()
	s.start("-on", "slurm", "-runs-per-task", "2").exits(0, "resuming: 1 of 5", "tasks: 2")
	s.want("starts", s.starts(), "crash", "crash", "error", "error", "never", "ok", "wait", "wait")
}

func testResumeWhileQueued(t *testing.T) {
	s := newStage(t, "p", "a", "b wait", "c", "d")
	first := s.start("-on", "slurm", "-max-running", "1")
	first.submitted(2)
	first.until("the second task runs", func() bool { return len(s.starts()) == 2 })
	first.signal(os.Kill).exits(killed)

	s.start("-on", "slurm", "-set", "network.buffer=4").exits(2, "has jobs in Slurm's queue")
	second := s.start("-on", "slurm")
	second.until("it finds the jobs", func() bool { return strings.Contains(second.stderr(), "runs still in the queue: 3") })
	s.release()
	second.exits(0, "resuming: 1 of 4")
	s.want("new arrays", second.submitted(0))
	s.want("starts", s.starts(), "a", "b wait", "c", "d")
	s.want("status", s.column("status"), "ok", "ok", "ok", "ok")

	newPlan := "config = '8x8'\ngraph = 'p.tsv'\nparam.do = ['e', 'a', 'b wait', 'c', 'd']"
	s.write(s.plan, newPlan)
	s.start("-on", "slurm").exits(0, "grows from 4 to 5")
	s.want("starts once it has grown", s.starts(), "a", "b wait", "c", "d", "e")
	s.want("runs", s.column("run"), "5", "1", "2", "3", "4")
}

func testInterruptCancels(t *testing.T) {
	s := newStage(t, "p", "a", "b wait", "c", "d")
	p := s.start("-on", "slurm", "-max-running", "1")
	ids := p.submitted(2)
	p.until("the second task runs", func() bool { return len(s.starts()) == 2 })
	p.signal(os.Interrupt).exits(130, "cancelled the sweep's jobs")
	s.want("live tasks", s.tasks(ids, "PD,R", "%i"))
	s.want("status", s.column("status"), "ok", "pending", "pending", "pending")
}

func testMetacharacters(t *testing.T) {
	// A shell that read any of these would make a file on the stage.
	const touch = "cd $" + stageVariable + "&&>ran"
	name := "-a $(" + touch + ") `" + touch + "` '; " + touch + "; \" %j %a \\ * :\n#SBATCH -p absent\né"
	do := []string{"$(" + touch + ")", "'\n" + touch + "\n#SBATCH --hold", "\"; " + touch + " # %A"}
	s := newStage(t, name, do...)
	s.start("-on", "slurm", "-account", "a;b$(c)").exits(0)
	s.want("values", s.column("param.do"), do...)
	s.want("starts", s.starts(), slices.Sorted(slices.Values(do))...)
	if _, err := os.Stat(filepath.Join(s.dir, "ran")); err == nil {
		t.Error("text from the plan ran as a command")
	}
}

// Tasks take their settings from the folder, and refuse a graph that is not the one checked.
func testChangedGraph(t *testing.T) {
	s := newStage(t, "p", "wait", "b")
	p := s.start("-on", "slurm", "-max-running", "1")
	p.until("the first task runs", func() bool { return len(s.starts()) == 1 })
	s.write(s.plan, "no longer a plan")
	s.write("p/p.tsv", "1 2\n")
	s.release()
	p.exits(1)
	s.want("errors", s.column("error"), "", "p.tsv has changed since the sweep began")
}

// This controller holds few jobs, and soon forgets those that have ended.
func TestSlurmWithShortQueue(t *testing.T) {
	slurmtest.Start(t, slurmtest.Layout{Nodes: 1, Cores: 4, Settings: []string{"MaxJobCount=6", "MinJobAge=2"}})
	s := newStage(t, "p", "wait", "b", "c", "d", "e")
	p := s.start("-on", "slurm", "-max-running", "1")
	p.until("the queue is full", func() bool { return strings.Contains(p.stderr(), "the queue takes no more") })
	s.want("queued", s.tasks(p.submitted(1), "PD,R", "%K"), "0", "1", "2")
	s.release()
	p.exits(0)
	s.want("starts", s.starts(), "b", "c", "d", "e", "wait")
}
