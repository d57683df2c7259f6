package policies

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/policy"
)

func chipOfSize(width, height int, seed uint64) policy.Chip {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = width, height
	return policy.Chip{Config: config, Seed: seed}
}

func placeWith(t *testing.T, name string, chip policy.Chip, vertices int, increments ...[]graph.Edge) []int {
	t.Helper()
	stream, err := graph.New("test", vertices, increments, nil)
	if err != nil {
		t.Fatal(err)
	}
	placement, err := All().Placements[name](chip)
	if err != nil {
		t.Fatal(err)
	}
	return placement.Place(stream, 0)
}

// communityEdges joins vertices below a bound. Vertex v is in community v mod communities, and so are nine in ten of its neighbours.
func communityEdges(random *rand.Rand, edges, below, communities int) (all []graph.Edge) {
	for range edges {
		from, to := random.IntN(below), random.IntN(below)
		if random.IntN(10) > 0 {
			to += from%communities - to%communities
		}
		all = append(all, graph.Edge{From: uint32(from), To: uint32(to)})
	}
	return all
}

func forBothPlacements(t *testing.T, test func(t *testing.T, name string)) {
	t.Helper()
	for _, name := range []string{"local", "local-online"} {
		t.Run(name, func(t *testing.T) { test(t, name) })
	}
}

func TestPlacementsBalanceAnyGraphOnAnyChip(t *testing.T) {
	var star, path []graph.Edge
	for v := range uint32(299) {
		star, path = append(star, graph.Edge{From: 0, To: v + 1}), append(path, graph.Edge{From: v, To: v + 1})
	}
	loop := graph.Edge{From: 1, To: 1}
	graphs := map[string]struct {
		vertices   int
		increments [][]graph.Edge
	}{
		"one vertex": {1, [][]graph.Edge{nil}}, "no edges": {300, [][]graph.Edge{nil}}, "loops": {3, [][]graph.Edge{{loop, loop}, nil, {loop}}},
		"star": {300, [][]graph.Edge{star}}, "growing star": {300, slices.Collect(slices.Chunk(star, 1))},
		"growing path": {400, slices.Collect(slices.Chunk(path, 7))},
	}
	forBothPlacements(t, func(t *testing.T, name string) {
		for _, size := range [][2]int{{1, 1}, {1, 9}, {7, 1}, {5, 3}, {32, 32}} {
			for title, g := range graphs {
				chip := chipOfSize(size[0], size[1], 1)
				cells := placeWith(t, name, chip, g.vertices, g.increments...)
				if len(cells) != g.vertices || slices.Min(cells) < 0 || slices.Max(cells) >= chip.Cells() {
					t.Fatalf("%s on %v: the cells are %v", title, size, cells)
				}
				counts := make([]int, chip.Cells())
				for _, cell := range cells {
					counts[cell]++
				}
				if most := slices.Max(counts); most > g.vertices*3/2/chip.Cells()+1 {
					t.Errorf("%s on %v: a cell has %d of %d vertices", title, size, most, g.vertices)
				}
			}
		}
	})
}

func TestPlacementsKeepCommunitiesCloseAndFollowTheSeed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	first, second := communityEdges(random, 8000, 800, 16), communityEdges(random, 16000, 1600, 16)
	forBothPlacements(t, func(t *testing.T, name string) {
		chip := chipOfSize(12, 12, 1)
		cells, length := placeWith(t, name, chip, 1600, first, second), 0
		for _, edge := range slices.Concat(first, second) {
			length += chip.Distance(cells[edge.From], cells[edge.To])
		}
		if mean := float64(length) / 24000; mean > 3.5 {
			t.Errorf("the mean edge is %.1f cells long; at random it would be 8", mean)
		}
		if !slices.Equal(cells, placeWith(t, name, chip, 1600, first, second)) {
			t.Error("one seed gave two placements")
		}
		if slices.Equal(cells, placeWith(t, name, chipOfSize(12, 12, 2), 1600, first, second)) {
			t.Error("two seeds gave one placement")
		}
	})
}

func TestPlacementsSpreadACommunityThatIsBusyAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	rest := communityEdges(random, 32000, 1600, 16)
	var alone []graph.Edge
	for range 2000 {
		alone = append(alone, graph.Edge{From: 16 * random.Uint32N(100), To: 16 * random.Uint32N(100)})
	}
	forBothPlacements(t, func(t *testing.T, name string) {
		cells, edges := placeWith(t, name, chipOfSize(8, 8, 1), 1600, alone, rest), make([]int, 64)
		for _, edge := range alone {
			edges[cells[edge.From]]++
		}
		if most := slices.Max(edges); most > 125 {
			t.Errorf("a cell takes %d of the first increment's edges; in four cells of its own the community would give each 500", most)
		}
	})
}

func TestOnlyLocalLooksAhead(t *testing.T) {
	for known := 1; known <= 3; known++ {
		random := rand.New(rand.NewPCG(uint64(known), 0))
		var past [][]graph.Edge
		for k := range known {
			past = append(past, communityEdges(random, 600, 160*(k+1), 8))
		}
		futures := [][][]graph.Edge{nil, {communityEdges(random, 3000, 800, 5), communityEdges(random, 50, 800, 2)}}
		for name, wantMoved := range map[string]bool{"local": true, "local-online": false} {
			t.Run(fmt.Sprint(name, known), func(t *testing.T) {
				a := placeWith(t, name, chipOfSize(6, 5, 1), 800, slices.Concat(past, futures[0])...)
				b := placeWith(t, name, chipOfSize(6, 5, 1), 800, slices.Concat(past, futures[1])...)
				moved := slices.ContainsFunc(slices.Concat(past...), func(e graph.Edge) bool { return a[e.From] != b[e.From] || a[e.To] != b[e.To] })
				if moved != wantMoved {
					t.Errorf("later increments moved an earlier vertex: %t", moved)
				}
			})
		}
	}
}
