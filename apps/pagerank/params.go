package pagerank

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/ccasim/ccasim/streaming"
)

const mostIterations = 1_000_000

// variant is which PageRank a job asks for.
type variant struct {
	weighted   bool
	iterations uint32 // from equal ranks; 0 goes on until the ranks settle
}

func params() []streaming.Param {
	return []streaming.Param{
		{Name: "weighted", Default: "false", Usage: "share a rank among out-edges by their weights: true or false", Check: checkWeighted},
		{Name: "iterations", Default: "auto", Usage: "so many from equal ranks, as in LDBC Graphalytics, or auto for until they settle", Check: checkIterations},
	}
}

func checkWeighted(value string) error {
	if value != "true" && value != "false" {
		return errors.New("it must be true or false")
	}
	return nil
}

func checkIterations(value string) error {
	if n, err := strconv.Atoi(value); value != "auto" && (err != nil || n < 1 || n > mostIterations) {
		return fmt.Errorf("it must be auto, or a whole number from 1 to %d", mostIterations)
	}
	return nil
}

func variantOf(job *streaming.Job) variant {
	iterations, _ := strconv.Atoi(job.Params["iterations"]) // auto gives 0
	return variant{weighted: job.Params["weighted"] == "true", iterations: uint32(iterations)}
}

// checkWeights refuses weights that cannot divide a rank, and tells the user of those that go unused.
func (v variant) checkWeights(job *streaming.Job) error {
	const heaviest = 1e290 // the most edges of this weight still have a finite sum
	stream := job.Graph
	switch {
	case v.weighted && !stream.Weighted():
		job.Notice("every edge of " + stream.Name() + " weighs 1, so weighted=true changes no rank")
	case !v.weighted && stream.Weighted():
		job.Notice("pagerank ignores the weights of " + stream.Name() + "; -param weighted=true uses them, and -weight none drops them")
	case v.weighted:
		for i := range stream.Edges() {
			if weight := stream.Weight(i); weight < 0 || weight > heaviest {
				return &streaming.InputError{Err: fmt.Errorf("%s: the weight is %v, and weighted=true needs one from 0 to %v", stream.Origin(i), weight, heaviest)}
			}
		}
	}
	return nil
}
