package sweep

import (
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

func TestRunsEqualSingleRuns(t *testing.T) {
	const spec = "sbm:vertices=100"
	s := mustLoad(t, study(t, "graph = '"+spec+"'\nconfig = '8x8'\nroot = 7\nundirected = true\nmode = 'recompute'\nseed = [3, 4]\nset.vertex.edges = [2, 5]"))
	mustRun(t, s)
	stream, err := graph.Open(t.Context(), spec, graph.Options{Undirected: true})
	if err != nil {
		t.Fatal(err)
	}
	config, _ := configs.Load("8x8")
	for i, r := range s.runs {
		config.Vertex.Edges = []int{2, 5}[i/2]
		want, err := streaming.Run(t.Context(), bfs.App(), stream,
			streaming.Options{Config: config, Root: "7", Mode: streaming.Recompute, Seed: uint64(3 + i%2)})
		if err != nil || r.total != want.Result.Total {
			t.Errorf("run %d: got %+v, want %+v (%v)", r.number, r.total, want.Result.Total, err)
		}
	}
}

func TestRunsThatMightNotFitTakeTurns(t *testing.T) {
	s := mustLoad(t, study(t, "graph = 'g.tsv'\nconfig = '8x8'\nseed = [1, 2, 3, 4]"))
	s.host.Workers = 4
	var running atomic.Int32
	s.host.Apps[0].New = func(job *streaming.Job) (*streaming.Program, error) {
		defer running.Add(-1)
		if running.Add(1) > 1 {
			t.Error("two runs at once")
		}
		time.Sleep(10 * time.Millisecond)
		return bfs.App().New(job)
	}
	if err := s.runHere(t.Context(), s.runs, 1000); err != nil || s.Ended() != 4 || s.Failures() != nil {
		t.Errorf("%d runs ended: %v, %v", s.Ended(), err, s.Failures())
	}
}

func TestGraphThatChangesFailsOnlyItsOwnRuns(t *testing.T) {
	dir := study(t, "graph = ['g.tsv', 'sbm:vertices=100']\nconfig = '8x8'")
	s := mustLoad(t, dir)
	s.inputs[0].kept = nil // as if there had been no room for it
	write(t, filepath.Join(dir, "g.tsv"), "1 2\n")
	if err := s.RunHere(t.Context()); err != nil || !strings.Contains(s.runs[0].Error, "has changed") || s.runs[1].Status != done {
		t.Errorf("got %v, %+v, %+v", err, s.runs[0].outcome, s.runs[1].outcome)
	}
}
