package rpvo

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/sim"
)

// skewedOnChip inserts a random graph with hubs, whose edges' data is their index.
func skewedOnChip(t *testing.T, seed uint64) (*sim.Chip, *graph.Stream, *Graph[int32, uint32]) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 1+random.IntN(6), 1+random.IntN(6)
	config.Network.Buffer, config.Alloc.Radius = 1+random.IntN(4), random.IntN(3)
	config.Vertex.Edges, config.Vertex.Ghosts = 1+random.IntN(4), 1+random.IntN(3)
	config.Vertex.Rhizomes, config.Vertex.RhizomeCutoff = 1+random.IntN(2)*random.IntN(5), 1+random.IntN(9)
	vertices, edges := 1+random.IntN(30), make([]graph.Edge, random.IntN(300))
	hub := func() uint32 { return uint32(random.IntN(1 + random.IntN(vertices))) }
	for i := range edges {
		edges[i] = graph.Edge{From: hub(), To: hub()}
	}
	stream, err := graph.New("skewed", vertices, [][]graph.Edge{edges}, nil)
	if err != nil {
		t.Fatal(err)
	}
	chip, err := sim.New(config, sim.Options{Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	g, err := New(chip, stream, 0, Spec[int32, uint32]{Initial: -1, Data: func(i int) uint32 { return uint32(i) }, Rhizomes: true})
	if err != nil {
		t.Fatal(err)
	}
	if err := chip.Run(t.Context(), sim.Batch{Len: len(edges), Message: g.Insert}); err != nil {
		t.Fatal(err)
	}
	return chip, stream, g
}

func TestEachEdgeIsStoredOnceInItsSourceAndPointsToItsTarget(t *testing.T) {
	for seed := range uint64(200) {
		chip, stream, g := skewedOnChip(t, seed)
		shape := chip.Config().Vertex
		copies, inEdges, objects := make([]int, len(stream.Edges())), map[action.Address]int{}, int64(0)
		for v := range g.Vertices() {
			for _, edges := range g.Objects(v) {
				objects++
				for _, stored := range edges {
					edge := stream.Edges()[stored.Data]
					roots := append([]action.Address{g.Root(int(edge.To))}, g.furtherRoots(int(edge.To))...)
					if int(edge.From) != v || !slices.Contains(roots, stored.To) || len(roots) > shape.Rhizomes {
						t.Fatalf("seed %d: vertex %d holds %v as %v", seed, v, edge, stored)
					}
					copies[stored.Data]++
					inEdges[stored.To]++
				}
			}
		}
		if i := slices.IndexFunc(copies, func(n int) bool { return n != 1 }); i >= 0 || objects != chip.Objects() {
			t.Fatalf("seed %d: copies of each edge %v; %d of %d objects belong to a vertex", seed, copies, objects, chip.Objects())
		}
		for v := range g.Vertices() {
			for _, root := range g.furtherRoots(v) {
				if ahead := inEdges[g.Root(v)] - inEdges[root]; inEdges[root] == 0 || ahead < 0 || ahead > shape.RhizomeCutoff {
					t.Fatalf("seed %d: roots of vertex %d have %d and %d in-edges", seed, v, inEdges[g.Root(v)], inEdges[root])
				}
			}
		}
	}
}

func TestRelayReachesEveryObjectOfAVertexFromAnyRoot(t *testing.T) {
	for seed := range uint64(50) {
		chip, _, g := skewedOnChip(t, seed)
		var mark action.Action[int32]
		mark = action.New(chip.Registry(), "mark", func(c *action.Context, vertex int32) {
			if own := g.Value(c); *own != vertex {
				*own = vertex
				Relay(c, g, mark, vertex)
			}
		})
		err := chip.Run(t.Context(), sim.Batch{Len: g.Vertices(), Message: func(v int) action.Message {
			roots := append([]action.Address{g.Root(v)}, g.furtherRoots(v)...)
			return mark.Message(roots[len(roots)-1], int32(v))
		}})
		if err != nil {
			t.Fatal(err)
		}
		check := func(want func(vertex int) int32) {
			for v := range g.Vertices() {
				for object := range g.Objects(v) {
					if got := g.headers.At(object).value; got != want(v) {
						t.Fatalf("seed %d: an object of vertex %d has %d, want %d", seed, v, got, want(v))
					}
				}
			}
		}
		check(func(v int) int32 { return int32(v) })
		g.Reset()
		check(func(int) int32 { return -1 })
	}
}

func TestValuesIsEachVertexsValue(t *testing.T) {
	const vertices = 700 // more than are found at a time
	stream, err := graph.New("empty", vertices, [][]graph.Edge{nil}, nil)
	if err != nil {
		t.Fatal(err)
	}
	chip, err := sim.New(configs.Default(), sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g, err := New(chip, stream, 0, Spec[int, None]{Initial: -1})
	if err != nil {
		t.Fatal(err)
	}
	want := slices.Repeat([]int{-1}, vertices)
	for v := 0; v < vertices; v += 3 {
		g.Set(v, v)
		want[v] = v
	}
	if got := g.Values(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
