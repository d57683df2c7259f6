package rpvo

import (
	"math"
	"math/rand/v2"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/sim"
)

// rhizomes gives vertices of high in-degree several roots (Chandio et al., arXiv
// 2402.06086). Each root takes vertex.rhizome_cutoff in-edges in turn, and a like
// share of the out-edges. The first root is linked with each of the others.
type rhizomes struct {
	further [][]action.Address // by vertex, the roots after the first
	target  []uint8            // by edge, the root of its target that it points to; nil if the stream deletes edges
	links   *action.Field[[]action.Address]
}

func placeRhizomes(chip *sim.Chip, stream *graph.Stream, firstRoots []action.Address, bytes int) (*rhizomes, error) {
	config := chip.Config()
	most, cutoff := config.Vertex.Rhizomes, config.Vertex.RhizomeCutoff
	r := &rhizomes{
		further: make([][]action.Address, stream.Vertices()),
		links:   action.NewField[[]action.Address](chip.Registry(), nil),
	}
	inDegrees := make([]int, stream.Vertices())
	if !stream.Shrinks() {
		r.target = make([]uint8, len(stream.Edges()))
	}
	for i, edge := range stream.Edges() {
		if r.target != nil {
			r.target[i] = uint8(inDegrees[edge.To] / cutoff % most)
		}
		inDegrees[edge.To]++
	}

	// A vertex's roots should lie far apart, so their cells are drawn at random, from a sequence that no cell's generator uses.
	random := rand.New(rand.NewPCG(chip.Seed(), math.MaxUint64))
	for vertex, inDegree := range inDegrees {
		for range min((inDegree+cutoff-1)/cutoff, most) - 1 {
			root, err := chip.Place(random.IntN(config.Chip.Cells()), bytes+2*wordBytes) // both ends of its link
			if err != nil {
				return nil, err
			}
			(*cell.Machine)(chip.Registry()).PlacedFor(cell.Address(root), cell.Address(firstRoots[vertex]))
			r.further[vertex] = append(r.further[vertex], root)
		}
	}
	for vertex, roots := range r.further {
		for _, root := range roots {
			*r.links.At(root) = firstRoots[vertex : vertex+1]
		}
		*r.links.At(firstRoots[vertex]) = roots
	}
	return r, nil
}

// ends returns the roots that the ith edge joins, given the first roots of its vertices.
func (r *rhizomes) ends(i int, edge graph.Edge, from, to action.Address) (action.Address, action.Address) {
	if r.target == nil { // a deletion knows only the two vertices, so those must decide
		return r.byHash(from, edge.From, edge.To), r.byHash(to, edge.To, edge.From)
	}
	if further := r.further[edge.From]; further != nil {
		// The source's root is chosen by a hash of i, because a file may list a vertex's edges at any stride.
		const golden = 0x9E3779B97F4A7C15
		if share := int(uint64(i)*golden>>32) % (1 + len(further)); share > 0 {
			from = further[share-1]
		}
	}
	if root := r.target[i]; root > 0 {
		to = r.further[edge.To][root-1]
	}
	return from, to
}

// byHash returns the root of a vertex that has its edges to or from a neighbour.
func (r *rhizomes) byHash(first action.Address, vertex, neighbour uint32) action.Address {
	if share := pick(vertex, neighbour, 1+len(r.further[vertex])); share > 0 {
		return r.further[vertex][share-1]
	}
	return first
}
