//go:build unix

package sweep_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestKilledSweepLosesOnlyRunsUnderWay(t *testing.T) {
	t.Parallel()
	s := newStage(t, "p", "a", "b wait", "c", "d wait", "e")
	first := s.start("-workers", "2")
	first.until("both workers wait", func() bool { return len(s.starts()) == 4 })
	s.start().exits(2, "another sweep is using")
	first.signal(os.Kill).exits(killed)

	s.release()
	s.start().exits(0, "resuming: 2 of 5 runs are done")
	s.want("starts", s.starts(), "a", "b wait", "b wait", "c", "d wait", "d wait", "e")
	s.want("status", s.column("status"), "ok", "ok", "ok", "ok", "ok")
	if cycles := slices.Compact(s.column("cycles")); len(cycles) != 1 || cycles[0] == "" {
		t.Errorf("the same work took %q cycles", cycles)
	}
}

func TestInterruptKeepsWhatIsDone(t *testing.T) {
	t.Parallel()
	s := newStage(t, "p", "a", "wait", "c")
	p := s.start("-workers", "1")
	p.until("the second run", func() bool { return len(s.starts()) == 2 })
	p.signal(os.Interrupt).exits(130, "runs still to do: 2")
	s.want("status", s.column("status"), "ok", "pending", "pending")
}

func TestFailedRunsLeaveTheRest(t *testing.T) {
	t.Parallel()
	s := newStage(t, "p", "error", "panic", "wrong", "=1+1")
	s.start().exits(3, "3 of 4 runs failed, 1 with a wrong answer", "run 2 (param.do=panic) failed: increment 1: Program.Answer of actor panicked: as told")
	s.want("status", s.column("status"), "failed", "failed", "wrong", "ok")
	s.want("errors", s.column("error")[:2], "as told", "increment 1: Program.Answer of actor panicked: as told")
	s.want("cycles of failures", s.column("cycles")[:3], "", "", "")
	s.want("a formula", s.column("param.do")[3:], "'=1+1")
}

func TestReplacedFolderIsLeftAlone(t *testing.T) {
	t.Parallel()
	s := newStage(t, "p", "wait")
	p := s.start()
	p.until("the run", func() bool { return len(s.starts()) == 1 })
	if err := os.Remove(filepath.Join(s.dir, s.out, "sweep.json")); err != nil {
		t.Fatal(err)
	}
	s.release()
	p.exits(1, "removed or replaced")
	if s.saved(1) {
		t.Error("the result was saved")
	}
}
