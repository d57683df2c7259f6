package streaming_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func TestAParkedInsertKeepsItsOwnEdge(t *testing.T) {
	var job *streaming.Job
	inserts, options := 0, smallChip()
	options.Config.Vertex.Edges = 2
	options.OnStart = func(started *streaming.Job) error { job = started; return nil }
	options.Trace.Step = func(e *sim.Event) {
		if e.Step != sim.Act || e.Name != "insert" {
			return
		}
		inserts++
		from, _ := job.Chip.Owner(e.Object)
		to, _ := job.Chip.Owner(action.Address(e.Payload().FieldByName("edge").FieldByName("To").Uint()))
		if got, want := (graph.Edge{From: uint32(from), To: uint32(to)}), job.Graph.Edges()[e.Edge]; got != want {
			t.Fatalf("cycle %d: the insert of %v descends from %v", e.Cycle, got, want)
		}
	}
	outcome, err := streaming.Run(t.Context(), bfs.App(), hubs(t), options)
	if err != nil || outcome.Result.Kinds["reply"].Actions == 0 || inserts <= len(job.Graph.Edges()) {
		t.Errorf("no insert was parked: %v", err)
	}
}

func TestAPanicInAGhostNamesItsVertexOnBothEngines(t *testing.T) {
	stream, err := graph.New("star", 9, [][]graph.Edge{{{From: 0, To: 1}}, {{From: 7, To: 1}, {From: 7, To: 2}, {From: 7, To: 3}}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	app := streaming.App{Name: "brittle", New: func(job *streaming.Job) (*streaming.Program, error) {
		var g *rpvo.Graph[int, rpvo.None]
		g, err := rpvo.New(job.Chip, job.Graph, job.Root, rpvo.Spec[int, rpvo.None]{Stored: func(c *action.Context, _ rpvo.Edge[rpvo.None], _ int) {
			if c.Self() != g.Root(0) && c.Self() != g.Root(7) {
				panic("a ghost")
			}
		}})
		return &streaming.Program{Insert: g.Insert, Answer: func() streaming.Answer { return streaming.Answer{} }}, err
	}}
	var cycles []int64
	for _, engine := range []sim.Engine{sim.Fast, sim.Reference} {
		options := smallChip()
		options.Engine, options.Config.Vertex.Edges = engine, 2
		outcome, err := streaming.Run(t.Context(), app, stream, options)
		wantAppError(t, err, "increment 2: vertex 7: cycle")
		r := outcome.Result
		if stop := r.Stop; !strings.Contains(r.Error, `in "insert"`) || stop.Cause != streaming.Failed || stop.Vertex != "7" || stop.Cycles <= r.Total.Cycles {
			t.Errorf("%s: got %+v, %s", engine, stop, r.Error)
		}
		cycles = append(cycles, r.Stop.Cycles)
	}
	if cycles[0] != cycles[1] {
		t.Errorf("the engines ran %v cycles", cycles)
	}
}

func TestAWrongAnswerIsPairedWithTheHosts(t *testing.T) {
	type answer = streaming.Answer
	loop, out, back := graph.Edge{}, graph.Edge{To: 1}, graph.Edge{From: 1}
	for _, c := range []struct {
		chip, host answer
		compared   int
		want       []streaming.Pair
	}{
		{answer{Values: []float64{1, 2}}, answer{Values: []float64{1, 3}}, 2, []streaming.Pair{{Vertex: "1", Chip: "2", Host: "3", Differs: true}}},
		{answer{Values: []float64{1}}, answer{Values: []float64{1, 3}}, 2, []streaming.Pair{{Vertex: "1", Chip: "missing", Host: "3", Differs: true}}},
		{answer{Summary: map[string]float64{"n": 1}}, answer{Summary: map[string]float64{"n": 2}}, 1, []streaming.Pair{{Total: "n", Chip: "1", Host: "2", Differs: true}}},
		{
			answer{Values: []float64{4, 5}, Edges: []graph.Edge{loop, out}}, answer{Values: []float64{5, 6}, Edges: []graph.Edge{out, back}}, 3,
			[]streaming.Pair{{Vertex: "0", Target: "0", Chip: "4", Host: "missing", Differs: true}, {Vertex: "1", Target: "0", Chip: "missing", Host: "6", Differs: true}},
		},
	} {
		outcome, err := runAnswering(t, c.chip, c.host, smallChip())
		stop := outcome.Result.Stop
		d := stop.Differences
		if stop.Cause != streaming.WrongAnswer || outcome.Result.Error != err.Error() || stop.Vertex != c.want[0].Vertex ||
			!slices.Equal(d.First, c.want) || d.Count != len(c.want) || d.Compared != c.compared || len(slices.Collect(outcome.Pairs)) != c.compared {
			t.Errorf("got %+v, %+v; want %+v", stop, d, c.want)
		}
	}
}

func TestAStopSurvivesAnAnswerThatCannotBeRead(t *testing.T) {
	notice, options := "", smallChip()
	options.StopAfter, options.Notice = 5, func(text string) { notice = text }
	app := tampered(func(_ *streaming.Job, p *streaming.Program) { p.Answer = func() streaming.Answer { panic("too soon") } })
	outcome, err := streaming.Run(t.Context(), app, hubs(t), options)
	if r := outcome.Result; !errors.Is(err, sim.ErrStopped) || r.Stop.Cause != streaming.Requested || r.Error != "" ||
		outcome.Unfinished != nil || !strings.Contains(notice, "too soon") {
		t.Errorf("got %v, %+v and the notice %q", err, r.Stop, notice)
	}
}
