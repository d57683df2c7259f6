package triad_test

import (
	"reflect"
	"testing"

	"github.com/ccasim/ccasim/apps/jaccard"
	"github.com/ccasim/ccasim/apps/triangles"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

func onSmallChip(t *testing.T, vertices int, increments ...[]graph.Edge) parity.Case {
	t.Helper()
	stream, err := graph.New(t.Name(), vertices, increments, nil)
	if err != nil {
		t.Fatal(err)
	}
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 8, 8
	return parity.Case{Stream: stream, Options: streaming.Options{Config: config, Seed: 1}}
}

// fan joins a hub to each of some vertices, and each of those to the next few.
func fan(hub, first, count, few uint32) (edges []graph.Edge) {
	for i := range count {
		edges = append(edges, graph.Edge{From: hub, To: first + i})
		for j := i + 1; j < min(i+1+few, count); j++ {
			edges = append(edges, graph.Edge{From: first + i, To: first + j})
		}
	}
	return edges
}

func TestAnUpdateCostsNothingForTheRestOfTheGraph(t *testing.T) {
	near, closing := fan(0, 1, 5, 0), []graph.Edge{{From: 1, To: 2}}
	for _, app := range []streaming.App{triangles.App(), jaccard.App()} {
		_, alone := onSmallChip(t, 200, near, closing).Run(t, app)
		_, beside := onSmallChip(t, 200, append(fan(10, 11, 189, 3), near...), closing).Run(t, app)
		if got, want := beside.Increments[1].Actions, alone.Increments[1].Actions; got != want {
			t.Errorf("%s: the update took %d actions beside another component, and %d alone", app.Name, got, want)
		}
	}
}

func TestRepeatsStartNoWalk(t *testing.T) {
	edges := fan(0, 1, 60, 3)
	_, once := onSmallChip(t, 61, edges).Run(t, triangles.App())
	_, twice := onSmallChip(t, 61, edges, edges).Run(t, triangles.App())
	if got, want := twice.Kinds["offer"].Actions, once.Kinds["offer"].Actions; got != want || want != int64(2*len(edges)) {
		t.Errorf("%d offers with the repeats and %d without, want %d", got, want, 2*len(edges))
	}
}

func TestAHubIsSearchedInFewStepsAndNeverWalked(t *testing.T) {
	const spokes = 2000 // they fill the first four levels of the hub's tree, and part of the fifth
	_, result := onSmallChip(t, spokes+1, fan(0, 1, spokes, 1)).Run(t, triangles.App())
	questions, steps := result.Kinds["answer"].Actions, result.Kinds["query"].Actions
	if result.Kinds["walk"].Actions > 0 || questions > 3*spokes || steps > 5*questions {
		t.Errorf("%d walks of ghosts, and %d questions in %d steps", result.Kinds["walk"].Actions, questions, steps)
	}
}

// If every walk began at once, a vertex of this clique would queue 4,000 questions, or 125 KiB.
func TestWalksWaitTheirTurn(t *testing.T) {
	const size = 90
	c := onSmallChip(t, size, fan(0, 1, size-1, size))
	c.Options.Config.Chip.MemoryKiB = 64
	if _, result := c.Run(t, triangles.App()); result.Summary["triangles"] != size*(size-1)*(size-2)/6 {
		t.Errorf("a clique of %d has %v triangles", size, result.Summary["triangles"])
	}
}

func TestWorkersChangeNoCount(t *testing.T) {
	for _, app := range []streaming.App{triangles.App(), jaccard.App()} {
		c := parity.Open(t, "rmat:scale=7,edgefactor=8", graph.Options{Increments: 2})
		c.Options.Config.Run.Termination = configs.Acks
		c.Options.Workers = 1
		_, one := c.Run(t, app)
		c.Options.Workers = 2
		_, two := c.Run(t, app)
		if two.Host.Workers != 2 || !reflect.DeepEqual(one.Increments, two.Increments) {
			t.Errorf("%s: %d workers give %+v, and one gives %+v", app.Name, two.Host.Workers, two.Total, one.Total)
		}
	}
}
