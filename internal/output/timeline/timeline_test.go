package timeline

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/output/label"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

const title = "\"},\n</script>"

func smallChip() configs.Config {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.Vertex.Edges, config.Run.Termination = 3, 3, 4, configs.Acks
	return config
}

// record runs an application, and checks that its timeline is JSON whose steps do not overlap and whose flows join a send to an action.
func record(t *testing.T, app streaming.App, limits Limits) (steps []event, w *Writer, result *streaming.Result) {
	t.Helper()
	stream, err := graph.Open(t.Context(), "rmat:scale=3", graph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	options := streaming.Options{Config: smallChip(), Trace: sim.Trace{Step: func(e *sim.Event) { w.Step(e) }}}
	if app.Rhizomes {
		options.Config.Vertex.Rhizomes, options.Config.Vertex.RhizomeCutoff = 2, 2
	}
	options.OnStart = func(job *streaming.Job) (err error) {
		w, err = New(&text, job, title, limits)
		return err
	}
	outcome, err := streaming.Run(t.Context(), app, stream, options)
	if err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	var file struct{ TraceEvents []event }
	if err := json.Unmarshal(text.Bytes(), &file); err != nil || int64(text.Len()) > limits.Bytes {
		t.Fatalf("%d bytes: %v", text.Len(), err)
	}
	stepAt, free, ends := map[[2]int64]string{}, map[int]int64{}, map[int64]string{}
	for _, e := range file.TraceEvents {
		switch at := [2]int64{int64(e.Thread), e.Time}; e.Phase {
		case "M":
			free[e.Thread] = 0
		case "X":
			if from, named := free[e.Thread]; !named || e.Time < from {
				t.Fatalf("%+v has no track, or overlaps the step before", e)
			}
			steps, stepAt[at], free[e.Thread] = append(steps, e), string(e.Args.Step)+e.Name, e.Time+int64(e.Duration)
		default:
			if ends[e.Flow] += e.Phase; stepAt[at] != map[string]string{"s": "send", "f": "act"}[e.Phase]+e.Name {
				t.Fatalf("%+v is on no step of its own", e)
			}
		}
	}
	for id, phases := range ends {
		if phases != "sf" {
			t.Fatalf("flow %d has the ends %q", id, phases)
		}
	}
	return steps, w, outcome.Result
}

func unlimited() Limits { return Limits{To: math.MaxInt64, Bytes: math.MaxInt64} }

func TestEveryActionOfEveryApplicationHasAFlowAndAVertex(t *testing.T) {
	for _, app := range apps.All() {
		t.Run(app.Name, func(t *testing.T) {
			t.Parallel()
			steps, w, result := record(t, app, unlimited())
			if w.flows != result.Total.Actions {
				t.Errorf("%d flows for %d actions", w.flows, result.Total.Actions)
			}
			if i := slices.IndexFunc(steps, func(e event) bool { return e.Args.Vertex == "" && e.Args.Object[:4] != "cell" }); i >= 0 {
				t.Errorf("%+v has no vertex", steps[i])
			}
		})
	}
}

func TestLimitsKeepJustTheirSteps(t *testing.T) {
	bfs := apps.All()[0]
	all, _, _ := record(t, bfs, unlimited())
	cells, err := label.ParseCells("0-1:1-2,2", topology.Of(smallChip()))
	if err != nil {
		t.Fatal(err)
	}
	want := slices.DeleteFunc(slices.Clone(all), func(e event) bool {
		return e.Time < 10 || e.Time > 150 || e.Name != "insert" || !slices.Contains([]int{2, 3, 4, 6, 7}, e.Thread-1)
	})
	got, w, _ := record(t, bfs, Limits{From: 10, To: 150, Cells: cells, Kinds: []string{"insert"}, Bytes: math.MaxInt64})
	if len(got) != len(want) || len(got) == 0 || w.flows == 0 {
		t.Errorf("got %d steps and %d flows, want %d steps", len(got), w.flows, len(want))
	}
	got, w, _ = record(t, bfs, Limits{To: math.MaxInt64, Bytes: 20_000})
	if cycle, full := w.Full(); !full || cycle != all[len(got)].Time || w.Steps() != int64(len(got)) {
		t.Errorf("got %d steps, and full %t in cycle %d", len(got), full, cycle)
	}
}
