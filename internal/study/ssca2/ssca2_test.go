package ssca2

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func smallChip() configs.Config {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 4, 4
	return config
}

func TestRandomChips(t *testing.T) {
	for seed := range uint64(40) {
		scale := 1 + int(seed%5)
		input, err := Generate(t.Context(), scale, int(seed/5)%(scale+1), seed)
		must(t, err)
		if last := input.Tuples.Vertices() - 1; id(last) != 1<<scale || input.Tuples.ID(last) != strconv.Itoa(id(last)) {
			t.Fatalf("at scale %d the generator's last vertex is %s", scale, input.Tuples.ID(last))
		}
		config := parity.RandomOptions(streaming.App{}, seed).Config
		if result, err := Run(t.Context(), input, config, sim.Options{Seed: seed}); err != nil || len(result.Kernels) != 4 {
			t.Fatalf("seed %d on %+v: %v", seed, config, err)
		}
	}
}

// A path from 0 to 7, with a repeat, a loop, and a way back through 1 to 8.
func TestKernelsOnAGraphSmallEnoughToFollow(t *testing.T) {
	var (
		edges   []graph.Edge
		weights []float64
	)
	for _, e := range []Tuple{{0, 1, 1}, {1, 2, 9}, {2, 3, 1}, {2, 3, 2}, {3, 3, 1}, {3, 4, 1}, {4, 5, 8}, {5, 6, 1}, {6, 7, 9}, {2, 1, 8}, {1, 8, 8}} {
		edges, weights = append(edges, graph.Edge{From: uint32(e.Source), To: uint32(e.Target)}), append(weights, e.Weight)
	}
	tuples, err := graph.New("path", 16, [][]graph.Edge{edges}, weights)
	must(t, err)
	result, err := Run(t.Context(), Input{tuples, 4, 4}, smallChip(), sim.Options{})
	must(t, err)

	// From 1 → 2 come 3, 4 and 5, but not 8.
	if want := []Subgraph{{Tuple{id(1), id(2), 9}, 5}, {Tuple{id(6), id(7), 9}, 2}}; !slices.Equal(result.Subgraphs, want) {
		t.Errorf("subgraphs %v, want %v", result.Subgraphs, want)
	}
	// The filter leaves two paths, 0 to 4 and 5 to 7.
	if want := []float64{0, 3, 4, 3, 0, 0, 1, 0, 0}; !slices.Equal(result.Scores[:9], want) || !slices.Equal(result.MostCentral, []int{id(2)}) {
		t.Errorf("scores %v, most central %v, want %v and the third", result.Scores, result.MostCentral, want)
	}
	if want := 7 * 16 * 16 / (float64(result.Kernels[3].Cycles) * 1e-9); math.Abs(result.TEPS/want-1) > 1e-12 || result.Sources != 7 {
		t.Errorf("%v TEPS from %d sources, want %v from 7", result.TEPS, result.Sources, want)
	}
}

func TestVerifiersNoticeASpoiledChip(t *testing.T) {
	input, err := Generate(t.Context(), 5, 3, 1)
	must(t, err)
	b, err := newBenchmark(input, smallChip(), sim.Options{})
	must(t, err)
	must(t, b.build(t.Context()))
	must(t, b.heaviest.find(t.Context()))
	must(t, b.subgraphs.extract(t.Context()))
	must(t, b.score(t.Context()))

	first := &b.heaviest.maxima()[0]
	for _, test := range []struct {
		name   string
		verify func(*Result) error
		spoil  func()
	}{
		{"the most central", b.verifyScores, func() { b.central.maxima()[0].tail = 0 }},
		{"a subgraph", b.verifySubgraphs, func() { delete(*b.subgraphs.marks.At(first.head), 0) }},
		{"a heaviest edge", b.verifyHeaviest, func() { first.value-- }},
		{"a stored edge", b.verifyGraph, func() {
			for _, edges := range b.graph.Objects(b.sources[0]) {
				edges[0].Data++
			}
		}},
	} {
		must(t, test.verify(&Result{}))
		if test.spoil(); test.verify(&Result{}) == nil {
			t.Errorf("%s was spoiled, and passed", test.name)
		}
	}
	if b.sources = b.sources[1:]; b.verifyScores(&Result{}) == nil {
		t.Error("the scores of other sources passed")
	}
}

// testdata/result-1.json is from "ccasim ssca2 -scale 5 -k 3 -sizes 2x2,4x4 -json".
func TestFormat1StillReads(t *testing.T) {
	text, err := os.ReadFile("testdata/result-1.json")
	must(t, err)
	saved := Result{Config: configs.Default()}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	must(t, decoder.Decode(&saved))

	input, err := Generate(t.Context(), saved.Scale, saved.K, saved.Seed)
	must(t, err)
	got, err := Run(t.Context(), input, saved.Config, sim.Options{Seed: saved.Seed})
	must(t, err)
	if !slices.Equal(got.Subgraphs, saved.Subgraphs) || !slices.Equal(got.MostCentral, saved.MostCentral) {
		t.Errorf("got %v and %v, want %v and %v", got.Subgraphs, got.MostCentral, saved.Subgraphs, saved.MostCentral)
	}
	if len(saved.Scaling) != 2 || saved.Scaling[1] != saved.Point() {
		t.Errorf("the last of %+v is not the result's own %+v", saved.Scaling, saved.Point())
	}
}
