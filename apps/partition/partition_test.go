package partition_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/partition"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/truth"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// planted returns a graph in which vertex v is in block v mod blocks. Nine edges in ten lead
// to the block that target gives, and the others anywhere.
func planted(t *testing.T, blocks, increments int, target func(block int) int) parity.Case {
	t.Helper()
	const perBlock, degree = 40, 16
	random, vertices := rand.New(rand.NewPCG(1, 1)), blocks*perBlock
	edges := make([][]graph.Edge, increments)
	for i := range vertices * degree {
		from, to := random.IntN(vertices), random.IntN(vertices)
		if random.IntN(10) > 0 {
			to = to/blocks*blocks + target(from%blocks)%blocks
		}
		edges[i%increments] = append(edges[i%increments], graph.Edge{From: uint32(from), To: uint32(to)})
	}
	stream, err := graph.New("planted", vertices, edges, nil)
	if err != nil {
		t.Fatal(err)
	}
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 4, 4
	return parity.Case{Stream: stream, Options: streaming.Options{Config: config, Seed: 1}}
}

func own(block int) int  { return block }
func next(block int) int { return block + 1 }

func TestPlantedBlocksAreFound(t *testing.T) {
	for name, c := range map[string]struct {
		blocks int
		target func(int) int
	}{
		"communities": {5, own}, "a ring of six": {6, next}, "a ring of five": {5, next},
		"pairs": {4, func(block int) int { return block ^ 1 }},
	} {
		answers, result := planted(t, c.blocks, 2, c.target).Run(t, partition.App())
		found := answers[1].Values
		if got := result.Summary["blocks"]; got != float64(c.blocks) {
			t.Errorf("%s: %v blocks, want %d", name, got, c.blocks)
		}
		for v := range found {
			if slices.Index(found, found[v]) != v%c.blocks {
				t.Fatalf("%s: vertex %d is not with the first of its true block", name, v)
			}
		}
	}
}

func TestAGraphWithNoStructureIsOneBlock(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	c := planted(t, 5, 2, func(int) int { return random.IntN(5) })
	_, result := c.Run(t, partition.App())
	// With one block the description is E·h(1/E) + E·ln E.
	edges := float64(len(c.Stream.Edges()))
	want := (edges+1)*math.Log(1+1/edges) + math.Log(edges) + edges*math.Log(edges)
	if got := result.Summary; got["blocks"] != 1 || math.Abs(got["description_length"]-want) > 1e-6 {
		t.Errorf("got %v, want one block of length %v", got, want)
	}
}

func TestASeedDecidesTheResultOnAnyEngine(t *testing.T) {
	c := planted(t, 3, 1, own)
	want, wantResult := c.Run(t, partition.App())
	for _, host := range []streaming.Options{{Engine: sim.Reference}, {Workers: 2}} {
		c.Options.Engine, c.Options.Workers = host.Engine, host.Workers
		if got, result := c.Run(t, partition.App()); !slices.Equal(got[0].Values, want[0].Values) || result.Total != wantResult.Total {
			t.Errorf("%+v: got %+v, want %+v", host, result.Total, wantResult.Total)
		}
	}
}

func TestStreamingTakesAtMostHalfTheCyclesOfRecomputing(t *testing.T) {
	c := parity.Open(t, "edge1k", graph.Options{DataDir: shareddata.Path(t, "data/graphchallenge")})
	_, streamed := c.Run(t, partition.App())
	c.Options.Mode = streaming.Recompute
	_, recomputed := c.Run(t, partition.App())
	if 2*streamed.Total.Cycles > recomputed.Total.Cycles || streamed.Summary["blocks"] != 11 || recomputed.Summary["blocks"] != 11 {
		t.Errorf("streaming takes %d cycles for %v, and recomputing %d for %v",
			streamed.Total.Cycles, streamed.Summary, recomputed.Total.Cycles, recomputed.Summary)
	}
}

func TestTheRecountCatchesAWrongAnswer(t *testing.T) {
	for subject, spoil := range map[string]func(a *streaming.Answer){
		"the count of edges":   func(a *streaming.Answer) { a.Values[0] = a.Values[1] },
		`"blocks"`:             func(a *streaming.Answer) { a.Summary["blocks"]++ },
		`"description_length"`: func(a *streaming.Answer) { a.Summary["description_length"] += 0.01 },
	} {
		app := partition.App()
		app.New = func(job *streaming.Job) (*streaming.Program, error) {
			program, err := partition.App().New(job)
			honest := program.Answer
			program.Answer = func() streaming.Answer {
				answer := honest()
				spoil(&answer)
				return answer
			}
			return program, err
		}
		c := planted(t, 2, 1, own)
		_, err := streaming.Run(t.Context(), app, c.Stream, c.Options)
		if mismatch, ok := errors.AsType[*streaming.MismatchError](err); !ok || !strings.HasPrefix(mismatch.Subject, subject) {
			t.Errorf("got %v, want a mismatch in %s", err, subject)
		}
	}
}

func TestRandomChips(t *testing.T) { parity.Property(t, partition.App(), 12) }

func TestTheChallengesSmallStreamsAreSolved(t *testing.T) {
	data := shareddata.Path(t, "data/graphchallenge")
	for _, name := range []string{"snowball1k", "edge1k"} {
		stream, err := graph.Open(t.Context(), name, graph.Options{DataDir: data})
		if err != nil {
			t.Fatal(err)
		}
		known, err := truth.Load(t.Context(), "", name, data, stream)
		if err != nil {
			t.Fatal(err)
		}
		outcome, err := streaming.Run(t.Context(), partition.App(), stream, streaming.Options{Config: configs.Default(), Seed: 1, TrueBlocks: known.BlockOf})
		if err != nil {
			t.Fatal(err)
		}
		if got := outcome.Result.Summary; got["precision"] < 0.95 || got["recall"] < 0.95 {
			t.Errorf("%s: %v", name, got)
		}
	}
}

// Two cliques of six vertices, joined by one edge, are two blocks.
func Example() {
	edges := []graph.Edge{{From: 0, To: 6}}
	for from := range uint32(12) {
		for to := from / 6 * 6; to < from/6*6+6; to++ {
			edges = append(edges, graph.Edge{From: from, To: to})
		}
	}
	stream, err := graph.New("cliques", 12, [][]graph.Edge{edges}, nil)
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := streaming.Run(context.Background(), partition.App(), stream, streaming.Options{Config: configs.Default(), Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Answer.Summary["blocks"], outcome.Answer.Values[5] == outcome.Answer.Values[6])
	// Output: 2 false
}
