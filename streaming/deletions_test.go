package streaming_test

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// runWindow runs four increments of 16 edges, each of which deletes the one before.
func runWindow(t *testing.T, app streaming.App, rate string, options streaming.Options) *streaming.Result {
	t.Helper()
	stream, err := graph.Open(t.Context(), "rmat:scale=4,edgefactor=4", graph.Options{Increments: 4, Window: 1})
	if err != nil {
		t.Fatal(err)
	}
	options.Config = configs.Default()
	options.Config.Chip.Width, options.Config.Chip.Height, options.Config.Vertex.Edges = 4, 4, 2
	if err := options.Config.Set("io.rate", rate); err != nil {
		t.Fatal(err)
	}
	outcome, err := streaming.Run(t.Context(), app, stream, options)
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Result
}

func TestATraceGivesADeletionTheNumberOfItsEdge(t *testing.T) {
	var job *streaming.Job
	sent, hopped := map[int][]string{}, map[int][]string{} // by edge, what the host sent
	note := func(names map[int][]string, e *sim.Event) {
		if e.Sender == 0 && e.Cell >= job.Chip.Config().Chip.Cells() {
			names[e.Edge] = append(names[e.Edge], e.Name)
		}
	}
	runWindow(t, bfs.App(), "0", streaming.Options{
		OnStart: func(j *streaming.Job) error { job = j; return nil },
		Trace: sim.Trace{
			Hop: func(e *sim.Event) { note(hopped, e) },
			Step: func(e *sim.Event) {
				note(sent, e)
				if e.Step != sim.Act || e.Edge < 0 {
					return
				}
				edge := job.Graph.Edges()[e.Edge]
				want, isAtAnEnd := map[string]uint32{"insert": edge.From, "delete": edge.From, "in-insert": edge.To, "in-delete": edge.To}[e.Name]
				if vertex, _ := job.Chip.Owner(e.Object); isAtAnEnd && vertex != int(want) {
					t.Errorf("%s of edge %d, %v, ran at vertex %d", e.Name, e.Edge, edge, vertex)
				}
			},
		},
	})
	for edge := range 64 {
		want := []string{"insert", "delete"}
		if edge >= 48 {
			want = want[:1]
		}
		if !slices.Equal(sent[edge], want) || !slices.Equal(hopped[edge], want) {
			t.Errorf("edge %d has the sends %v and the first hops %v, want %v", edge, sent[edge], hopped[edge], want)
		}
	}
	if repairs := sent[-1]; len(repairs) != 48 {
		t.Errorf("the host sent %v for no edge, want 48 repairs", repairs)
	}
}

func TestDeletionsArriveAtTheRateAndAreExplained(t *testing.T) {
	const gap = 200 // cycles between arrivals
	result := runWindow(t, bfs.App(), "0.005", streaming.Options{Explain: true})
	for k, row := range result.Increments {
		// The first insert and the first deletion wait for nothing, and nor does any repair.
		arrivals := int64(row.Edges + row.Deleted)
		if row.Cycles < (arrivals-2)*gap || row.Cycles > (arrivals+4)*gap {
			t.Errorf("increment %d takes %d cycles for %d arrivals", k+1, row.Cycles, arrivals)
		}
		if accounts := result.Explain.Increments[k]; accounts.Cycles != row.Cycles || accounts.EdgeLatency.Max <= 0 || accounts.EdgeLatency.Max > 2*gap {
			t.Errorf("increment %d of %d cycles is explained as %+v", k+1, row.Cycles, accounts)
		}
	}
	for _, name := range []string{"delete", "in-delete", "retract", "repair", "ask"} {
		if explained, ran := result.Explain.Kinds[name].Messages, result.Kinds[name].Actions; explained != ran || ran == 0 {
			t.Errorf("%d of %d %s actions are explained", explained, ran, name)
		}
	}
}

func TestASnapshotHasOnlyTheWindow(t *testing.T) {
	app, k := bfs.App(), 0
	app.New = func(job *streaming.Job) (*streaming.Program, error) {
		program, err := bfs.App().New(job)
		expected := program.Expected
		program.Expected = func(s *streaming.Snapshot) streaming.Answer {
			listed := 0
			for v := range s.Vertices() {
				listed += len(s.Targets(v))
			}
			if start, end := job.Graph.Increment(k); !slices.Equal(s.Edges(), job.Graph.Edges()[start:end]) || listed != end-start {
				t.Errorf("after increment %d it has %v, and lists %d targets", k+1, s.Edges(), listed)
			}
			k++
			return expected(s)
		}
		return program, err
	}
	if runWindow(t, app, "0", streaming.Options{}); k != 4 {
		t.Errorf("%d snapshots were taken", k)
	}
}
