// Package betweenness scores each vertex, or each edge, by the shortest paths
// that pass through it, with Brandes's algorithm on the chip.
//
// The graph is directed, pairs are ordered and scores are not normalised, so an
// undirected graph's vertices score twice what NetworkX gives them. Repeats of an
// edge count once, at their least weight, and loops are left out. Weights are lengths
// only if all of them are positive. A new edge can change any score, so each
// increment is solved from scratch, in every mode.
package betweenness

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/algorithm/brandes"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/streaming"
)

// App returns the application.
func App() streaming.App {
	return streaming.App{
		Name: "betweenness", Summary: "shortest paths through each vertex or edge, after Brandes", Deletes: true, New: newProgram,
		Params: []streaming.Param{
			{Name: "of", Default: "vertices", Usage: "score vertices or edges", Check: oneOf("vertices", "edges")},
			{Name: "weighted", Default: "auto", Usage: "take weights as lengths: true, false, or auto for only if all are positive", Check: oneOf("auto", "true", "false")},
			{Name: "sources", Default: "all", Usage: "start from all vertices with out-edges, or from so many, drawn from the seed", Check: wordOrCount("all", math.MaxInt32)},
			{Name: "lanes", Default: "auto", Usage: "how many sources run at once, or auto to suit the chip", Check: wordOrCount("auto", brandes.MaxLanes)},
		},
	}
}

func oneOf(words ...string) func(string) error {
	return func(value string) error {
		if !slices.Contains(words, value) {
			return errors.New("it must be one of " + strings.Join(words, ", "))
		}
		return nil
	}
}

func wordOrCount(word string, most int) func(string) error {
	return func(value string) error {
		if n, err := strconv.Atoi(value); value != word && (err != nil || n < 1 || n > most) {
			return fmt.Errorf("it must be %s, or a whole number from 1 to %d", word, most)
		}
		return nil
	}
}

// countOr returns a value that has passed [wordOrCount], or what its word stands for.
func countOr(value string, word int) int {
	if n, err := strconv.Atoi(value); err == nil {
		return n
	}
	return word
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	stream := job.Graph
	problem := brandes.Problem{
		Shrinks: stream.Shrinks(),
		Length:  func(float64) float64 { return 1 },
		Edges:   job.Params["of"] == "edges",
		Lanes:   countOr(job.Params["lanes"], brandes.Lanes(job.Chip.Config().Chip, stream)),
	}
	weighted := 0.0
	switch wanted, err := job.Params["weighted"], checkLengths(stream); {
	case wanted == "true" && err != nil:
		return nil, &streaming.InputError{Err: err}
	case wanted != "false" && err == nil && stream.Weighted():
		weighted, problem.Length = 1, func(weight float64) float64 { return weight }
	}
	var solver *brandes.Solver
	g, err := rpvo.New(job.Chip, stream, job.Root, rpvo.Spec[rpvo.None, float64]{
		Data:    stream.Weight,
		Removed: func(c *action.Context, _ rpvo.Edge[float64]) { solver.Unprepare(c) },
	})
	if err != nil {
		return nil, err
	}
	solver = brandes.New(job.Chip, g, problem)
	seed, started := job.Chip.Seed(), 0
	sample := func(hasEdges func(vertex int) bool) []int {
		return brandes.Sample(seed, stream.Vertices(), countOr(job.Params["sources"], stream.Vertices()), hasEdges)
	}
	solve := func(ctx context.Context) error {
		if len(stream.Deleted(job.Increment)) > 0 {
			if err := solver.Forget(ctx); err != nil {
				return err
			}
		}
		sources := sample(solver.HasEdges)
		started = len(sources)
		return solver.Solve(ctx, sources)
	}
	return &streaming.Program{
		Insert: g.Insert, Delete: g.Delete, Update: solve, Solve: solve,
		Answer: func() streaming.Answer {
			answer := solver.Answer()
			answer.Summary = map[string]float64{"sources": float64(started), "lanes": float64(min(started, problem.Lanes)), "weighted": weighted}
			return answer
		},
		Expected: func(s *streaming.Snapshot) streaming.Answer {
			return brandes.Expected(s.Vertices(), s.Edges(), s.Weight, problem, sample(func(v int) bool { return len(s.Targets(v)) > 0 }))
		},
		Tolerance: streaming.Tolerance{Relative: brandes.RelativeError},
	}, nil
}

// checkLengths says why a stream's weights cannot be lengths. With a cycle of
// length 0 or less, the shortest paths could not be counted.
func checkLengths(stream *graph.Stream) error {
	longest := math.MaxFloat64 / 2 / float64(stream.Vertices())
	for i, edge := range stream.Edges() {
		switch weight := stream.Weight(i); {
		case edge.From == edge.To:
		case weight <= 0:
			return fmt.Errorf("%s: the weight is %v, and weighted=true needs positive ones; weighted=false counts hops", stream.Origin(i), weight)
		case weight > longest:
			return fmt.Errorf("%s: the weight is %v, so the length of a path could overflow; weighted=false counts hops", stream.Origin(i), weight)
		}
	}
	return nil
}
