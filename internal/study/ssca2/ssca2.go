// Package ssca2 is the SSCA#2 graph benchmark, version 2.2, on the chip: build the
// graph, find its heaviest edges, extract the subgraphs around them, and find the
// betweenness of its vertices. The host generates the tuples, and verifies each kernel.
package ssca2

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/algorithm/brandes"
	"github.com/ccasim/ccasim/internal/engine/accounts"
	"github.com/ccasim/ccasim/internal/engine/footprint"
	"github.com/ccasim/ccasim/internal/placement"
	"github.com/ccasim/ccasim/internal/version"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// Input is the tuples, and how many sources kernel 4 has.
type Input struct {
	Tuples *graph.Stream
	Scale  int
	K      int // kernel 4 starts from 2^K vertices
}

// DefaultK is the K of a scale, unless another is asked for.
func DefaultK(scale int) int { return min(scale, 10) }

// Generate makes the tuples of a graph of 2^scale vertices.
func Generate(ctx context.Context, scale, k int, seed uint64) (Input, error) {
	tuples, err := graph.Open(ctx, fmt.Sprintf("ssca2:scale=%d,seed=%d", scale, seed), graph.Options{})
	return Input{tuples, scale, k}, err
}

// benchmark is the four kernels' code and memory on one chip.
type benchmark struct {
	Input
	chip  *sim.Chip
	graph *brandes.Graph

	heaviest  *heaviest
	subgraphs *subgraphs
	problem   brandes.Problem
	central   *central
	sources   []int
}

// unlessMultipleOf8 is kernel 4's filter. The edges that pass it are one hop long.
func unlessMultipleOf8(weight float64) float64 {
	if math.Mod(weight, 8) == 0 {
		return 0
	}
	return 1
}

func newBenchmark(input Input, config configs.Config, options sim.Options) (b *benchmark, err error) {
	b = &benchmark{Input: input}
	if b.chip, err = sim.New(config, options); err != nil {
		return nil, err
	}
	if err := placement.Prepare(b.chip, options.Policies, input.Tuples, 0, nil); err != nil {
		return nil, err
	}
	if b.graph, err = rpvo.New(b.chip, input.Tuples, 0, rpvo.Spec[rpvo.None, float64]{Data: input.Tuples.Weight}); err != nil {
		return nil, err
	}
	b.problem = brandes.Problem{Length: unlessMultipleOf8, Lanes: min(brandes.Lanes(config.Chip, input.Tuples), 1<<input.K)}
	b.heaviest = newHeaviest(b.chip, b.graph)
	b.subgraphs = newSubgraphs(b.chip, b.graph, b.heaviest.maxReduction)
	b.central = newCentral(b.chip, b.graph, b.problem)
	if err := footprint.Check(b.chip, input.Tuples); err != nil {
		return nil, &streaming.InputError{Err: err}
	}
	return b, nil
}

// Run runs and verifies the kernels on a new chip. A wrong answer is a [*WrongError].
func Run(ctx context.Context, input Input, config configs.Config, options sim.Options) (*Result, error) {
	began := time.Now()
	b, err := newBenchmark(input, config, options)
	if err != nil {
		return nil, err
	}
	result := &Result{
		Format: resultFormat, Version: version.Number, Seed: options.Seed, Config: config,
		Scale: input.Scale, K: input.K, Vertices: input.Tuples.Vertices(), Edges: len(input.Tuples.Edges()),
	}
	for i, kernel := range []struct {
		name   string
		run    func(context.Context) error
		verify func(*Result) error
	}{
		{"build the graph", b.build, b.verifyGraph},
		{"heaviest edges", b.heaviest.find, b.verifyHeaviest},
		{"subgraphs", b.subgraphs.extract, b.verifySubgraphs},
		{"betweenness", b.score, b.verifyScores},
	} {
		before := b.chip.Counts()
		if err := kernel.run(ctx); err != nil {
			return nil, fmt.Errorf("kernel %d: %w", i+1, err)
		}
		b.chip.EndIncrement()
		if err := kernel.verify(result); err != nil {
			return nil, &WrongError{i + 1, err}
		}
		result.Kernels = append(result.Kernels, Kernel{kernel.name, streaming.CostOf(b.chip.Counts().Sub(before), config), true})
	}
	result.Sources, result.Lanes = len(b.sources), min(b.problem.Lanes, len(b.sources))
	// Seven in eight edges pass the filter, and each source counts them all.
	result.TEPS = math.Ldexp(7, input.Scale+input.K) / (result.Kernels[3].TimeUS / 1e6)
	result.Verified = true
	if result.Explain = b.chip.Explain(); result.Explain != nil {
		result.Explain.Verdict = accounts.Verdict(result.Explain, "kernel")
	}
	result.Host = streaming.Host{Seconds: time.Since(began).Seconds(), Kernel: string(b.chip.Kernel()), Workers: b.chip.Workers(), Engine: b.chip.Engine()}
	return result, nil
}

func (b *benchmark) build(ctx context.Context) error {
	return b.chip.Stream(ctx, sim.Batch{Len: len(b.Tuples.Edges()), Message: b.graph.Insert})
}

func (b *benchmark) score(ctx context.Context) error {
	b.sources = brandes.Sample(b.chip.Seed(), b.graph.Vertices(), 1<<b.K, b.central.HasEdges)
	return b.central.find(ctx, b.sources)
}
