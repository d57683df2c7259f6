// Package sssp keeps each vertex's shortest distance from the root as edges arrive.
// Weights are real and not negative. Its actions cost what those of BFS do.
package sssp

import (
	"fmt"
	"math"

	"github.com/ccasim/ccasim/apps/internal/relax"
	"github.com/ccasim/ccasim/streaming"
)

// App returns the application.
func App() streaming.App {
	return streaming.App{Name: "sssp", Summary: "shortest distances from the root, by weight", Rhizomes: true, Deletes: true, New: newProgram}
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	for i := range job.Graph.Edges() {
		if weight := job.Graph.Weight(i); weight < 0 {
			return nil, &streaming.InputError{Err: fmt.Errorf("%s: the weight is %v, and sssp cannot take a negative one", job.Graph.Origin(i), weight)}
		}
	}
	s, err := relax.Weighted(job)
	if err != nil {
		return nil, err
	}
	s.Start(job.Root, 0)
	return &streaming.Program{
		Insert: s.Insert,
		Delete: s.Delete,
		Update: s.Repair,
		Solve:  s.SolveFromRoot,
		Answer: func() streaming.Answer { return answer(s.Values()) },
		// The chip and the host both add a path's weights from the root outward, so they round alike and need no tolerance.
		Expected: func(g *streaming.Snapshot) streaming.Answer { return answer(dijkstra(g, job.Root)) },
	}, nil
}

func answer(distances []float64) streaming.Answer {
	reached := 0.0
	for _, distance := range distances {
		if !math.IsInf(distance, 1) {
			reached++
		}
	}
	return streaming.Answer{Values: distances, Summary: map[string]float64{"reached": reached}}
}
