// Package bfs keeps each vertex's breadth-first level from the root as edges arrive.
//
// The method is the asynchronous BFS of Chandio, Brodowicz and Sterling, "Structures
// and Techniques for Streaming Dynamic Graph Processing on Decentralized
// Message-Driven Systems" (2024). It has no frontier and no barrier between levels.
// The root starts at level 0, and every other vertex unreached. A visit offers a vertex
// a level. If that is lower than its own, the vertex takes it and offers one more along
// each of its edges, unless its level has fallen again by then. A new edge makes the
// same offer to its own target. Levels only fall, so the order of the visits does not
// matter: once the chip is quiet, each level is the length of a shortest path.
//
// That is edge relaxation with edges of length 1. Its actions are in
// apps/internal/relax, where shortest paths and components share them.
package bfs

import (
	"math"

	"github.com/ccasim/ccasim/apps/internal/relax"
	"github.com/ccasim/ccasim/streaming"
)

type level = uint32

const unreached = relax.Unreached

// App returns the application.
func App() streaming.App {
	return streaming.App{
		Name: "bfs", Summary: "breadth-first levels from the root", Rhizomes: true, Deletes: true,
		New: func(job *streaming.Job) (*streaming.Program, error) { return newProgram(job, false) },
	}
}

// Branchless returns the branch-avoiding form, in which every visit stores.
func Branchless() streaming.App {
	app := App()
	app.Name, app.Summary = "bfs-branchless", "bfs with a conditional move and a store in place of a branch"
	app.New = func(job *streaming.Job) (*streaming.Program, error) { return newProgram(job, true) }
	return app
}

func newProgram(job *streaming.Job, branchless bool) (*streaming.Program, error) {
	levels, err := relax.Unweighted(job, 1, branchless)
	if err != nil {
		return nil, err
	}
	levels.Start(job.Root, 0)
	return &streaming.Program{
		Insert:   levels.Insert,
		Delete:   levels.Delete,
		Update:   levels.Repair,
		Solve:    levels.SolveFromRoot,
		Answer:   func() streaming.Answer { return answer(levels.Values()) },
		Expected: func(g *streaming.Snapshot) streaming.Answer { return answer(search(g, job.Root)) },
	}, nil
}

func answer(levels []level) streaming.Answer {
	values, reached := make([]float64, len(levels)), 0
	for v, l := range levels {
		if values[v] = math.Inf(1); l != unreached {
			values[v] = float64(l)
			reached++
		}
	}
	return streaming.Answer{Values: values, Summary: map[string]float64{"reached": float64(reached)}}
}
