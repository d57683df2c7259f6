package rpvo

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/sim"
)

// newChain places one vertex on a chip of one cell, for a stream of so many loops. Each object has room
// for one edge and one ghost, so the vertex grows into a chain, and inserts wait for each new ghost.
func newChain(t *testing.T, edges int, spec Spec[int32, None]) (*sim.Chip, *Graph[int32, None]) {
	t.Helper()
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.Vertex.Edges, config.Vertex.Ghosts = 1, 1, 1, 1
	stream, err := graph.New("loops", 1, [][]graph.Edge{make([]graph.Edge, edges)}, nil)
	if err != nil {
		t.Fatal(err)
	}
	chip, err := sim.New(config, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g, err := New(chip, stream, 0, spec)
	if err != nil {
		t.Fatal(err)
	}
	return chip, g
}

func insertAll(t *testing.T, chip *sim.Chip, g *Graph[int32, None]) {
	t.Helper()
	if err := chip.Run(t.Context(), sim.Batch{Len: len(g.arriving), Message: g.Insert}); err != nil {
		t.Fatal(err)
	}
}

func TestMergeRunsOnceForEachObjectOnThePath(t *testing.T) {
	var merges []int32 // one cell runs on one thread
	chip, g := newChain(t, 5, Spec[int32, None]{
		Merge:  func(carried, _ int32) int32 { return carried + 1 },
		Stored: func(_ *action.Context, _ Edge[None], carried int32) { merges = append(merges, carried) },
	})
	insertAll(t, chip, g)
	if want := []int32{1, 2, 3, 4, 5}; !slices.Equal(merges, want) {
		t.Errorf("the edges down the chain were merged %v times, want %v", merges, want)
	}
}

func TestAParkedInsertTakesTheValueThatTheObjectHasWhenItLeaves(t *testing.T) {
	const before, after = 100, 7
	var (
		change action.Action[None]
		stored []int32
	)
	chip, g := newChain(t, 2, Spec[int32, None]{
		Merge: func(carried, own int32) int32 { return carried + own },
		Stored: func(c *action.Context, _ Edge[None], carried int32) {
			if stored = append(stored, carried); len(stored) == 1 {
				change.Send(c, c.Self(), None{})
			}
		},
	})
	// The root's value changes only once the second insert is parked in it.
	change = action.New(chip.Registry(), "change", func(c *action.Context, _ None) {
		if g.Inserted(c) < 2 {
			change.Send(c, c.Self(), None{})
		} else if g.ghosts.Of(c)[0].Pending() {
			*g.Value(c) = after
		}
	})
	g.Set(0, before)
	insertAll(t, chip, g)
	if want := []int32{before, after}; !slices.Equal(stored, want) {
		t.Errorf("the inserts carried %v, want %v", stored, want)
	}
}

func TestOnlyStoringAnEdgeTakesAnExtraCycle(t *testing.T) {
	const (
		edges, ghosts = 5, 4
		inserts       = 1 + 2 + 3 + 4 + 5  // the nth edge goes through n objects
		actions       = inserts + 2*ghosts // an allocate and a reply for each ghost
		sends         = actions - edges    // the IO cells send the first insert of each edge
		arrival       = 1                  // the core is idle until the first insert has come
	)
	chip, g := newChain(t, edges, Spec[int32, None]{})
	insertAll(t, chip, g)
	if got, cycles := chip.Counts(), int64(arrival+actions+sends+edges); got.Actions != actions || got.Cycles != cycles {
		t.Errorf("got %d actions in %d cycles, want %d in %d", got.Actions, got.Cycles, actions, cycles)
	}
}
