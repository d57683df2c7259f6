package apps_test

import (
	"math/rand/v2"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func TestDeletingKeepsItsCycleCosts(t *testing.T) {
	const rhizomes = "vertex.rhizomes=3 vertex.rhizome_cutoff=2"
	for _, c := range []struct {
		app, set        string
		cycles, actions int64
	}{
		{"ingest", "", 509, 221},
		{"bfs", "", 1758, 600},
		{"bfs", rhizomes, 1590, 507},
		{"bfs-branchless", "", 1784, 600},
		{"sssp", "", 1760, 600},
		{"cc", "", 7400, 2197},
		{"pagerank", "", 39123, 8418},
		{"triangles", "", 5172, 1511},
		{"jaccard", "", 5812, 1501},
		{"betweenness", "", 8840, 1882},
	} {
		parity.Cost{Shrinks: true, Set: c.set, Cycles: c.cycles, Actions: c.actions}.Check(t, appNamed(t, c.app))
	}
}

// This is one typical draw. docs/deletions.md has the spread, and the draws that cost more.
func TestDeletingAThousandEdgesCostsATenthOfRecomputing(t *testing.T) {
	t.Parallel()
	c := parity.Open(t, "edge50k", graph.Options{DataDir: shareddata.Path(t, "data/graphchallenge"), DeleteLast: 1000, DeleteSeed: 1})
	if c.Stream.Generated() {
		t.Fatal("the real files are missing")
	}
	cycles := func(mode streaming.Mode) int64 {
		c.Options.Mode = mode
		_, result := c.Run(t, bfs.App())
		return result.Increments[10].Cycles
	}
	if repair, afresh := cycles(streaming.Stream), cycles(streaming.Recompute); 10*repair > afresh {
		t.Errorf("the repair takes %d cycles, and recomputing %d", repair, afresh)
	}
}

type idleObserver struct{}

func (idleObserver) Observe(*sim.Chip, int64, int) {}

// slidingStream keeps the edges of the last three increments. In each, half of them leave one hub.
func slidingStream(t *testing.T, increments int, hub func(k int) uint32) *graph.Stream {
	const vertices, edges, window = 40, 60, 3
	random, all := rand.New(rand.NewPCG(1, 1)), make([][]graph.Update, increments)
	for k := range all {
		for i := range edges {
			edge := graph.Edge{From: random.Uint32N(vertices), To: random.Uint32N(vertices)}
			if i%2 == 0 {
				edge.From = hub(k)
			}
			all[k] = append(all[k], graph.Update{Edge: edge, Weight: 1})
		}
		for i := 0; k >= window && i < edges; i++ {
			all[k] = append(all[k], graph.Update{Edge: all[k-window][i].Edge, Delete: true})
		}
	}
	stream, err := graph.NewUpdates("window", vertices, all)
	if err != nil {
		t.Fatal(err)
	}
	return stream
}

func TestMemoryStaysLevelUnderAWindow(t *testing.T) {
	t.Parallel()
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.Vertex.Edges = 1, 1, 4
	for _, name := range []string{"ingest", "bfs", "triangles", "betweenness"} {
		var peaks [2]int64
		for i, increments := range []int{8, 48} {
			stream := slidingStream(t, increments, func(k int) uint32 { return uint32(k % 40) })
			options := streaming.Options{Config: config, Observer: idleObserver{}, SkipVerify: true}
			if name == "betweenness" {
				options.Params = map[string]string{"sources": "1"}
			}
			outcome, err := streaming.Run(t.Context(), appNamed(t, name), stream, options)
			if err != nil {
				t.Fatal(err)
			}
			peaks[i] = outcome.Chip.CellCounts()[0].PeakMemoryBytes
		}
		if 4*peaks[1] > 5*peaks[0] {
			t.Errorf("%s peaks at %d bytes in 8 increments, and %d in 48", name, peaks[0], peaks[1])
		}
	}
}

// leftAfterEmptying adds so many random edges to a chip of one cell, and then deletes them in two
// increments. It returns the objects that are left, and the bytes that the cell is still charged.
func leftAfterEmptying(t *testing.T, app streaming.App, mode streaming.Mode, edges int) (objects, bytes int64) {
	const vertices, ballast = 8, 1 << 20
	random, increments := rand.New(rand.NewPCG(2, 2)), make([][]graph.Update, 3)
	for i := range edges {
		edge := graph.Edge{From: random.Uint32N(vertices), To: random.Uint32N(vertices)}
		increments[0] = append(increments[0], graph.Update{Edge: edge, Weight: float64(1 + i%3)})
		increments[1+i%2] = append(increments[1+i%2], graph.Update{Edge: edge, Delete: true})
	}
	stream, err := graph.NewUpdates("emptied", vertices, increments)
	if err != nil {
		t.Fatal(err)
	}
	// Only a cell's peak can be read, so a large reservation makes the present the peak.
	var reserve action.Action[int]
	options := streaming.Options{Config: configs.Default(), Mode: mode, Observer: idleObserver{}, OnStart: func(job *streaming.Job) error {
		reserve = action.New(job.Chip.Registry(), "reserve", (*action.Context).Reserve)
		return nil
	}}
	options.Config.Chip.Width, options.Config.Chip.Height, options.Config.Vertex.Edges = 1, 1, 1
	outcome, err := streaming.Run(t.Context(), app, stream, options)
	if err == nil {
		err = outcome.Chip.Run(t.Context(), sim.Messages(reserve.Message(outcome.Chip.CellAddress(0), ballast)))
	}
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Chip.Objects(), outcome.Chip.CellCounts()[0].PeakMemoryBytes - ballast
}

func TestAGraphThatEmptiesGivesBackAllItsMemory(t *testing.T) {
	t.Parallel()
	for _, app := range apps.All() {
		for _, mode := range []streaming.Mode{streaming.Stream, streaming.Recompute} {
			if !app.Deletes || app.StreamOnly && mode != streaming.Stream {
				continue
			}
			_, want := leftAfterEmptying(t, app, mode, 1)
			if objects, bytes := leftAfterEmptying(t, app, mode, 80); objects != 8 || bytes != want {
				t.Errorf("%s, mode %s: %d objects and %d bytes are left, want the 8 roots and %d", app.Name, mode, objects, bytes, want)
			}
		}
	}
}
