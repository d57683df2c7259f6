// Package trie stores a graph on the chip as sets of neighbours: it drops loops
// and repeated edges, and finds a given edge in a logarithmic number of steps.
//
// As in package rpvo, a vertex is a root and a tree of ghosts, shaped by
// vertex.edges and vertex.ghosts. But a full object passes an edge to the ghost
// that a hash of the neighbour picks. An edge never leaves the object that stored
// it, so an insert or a search follows the same path as every other for that edge.
//
// Within an object the edges are a chained hash table. A search of it adds a cycle
// for each edge that it compares, and at least one. An insert adds a search, and one
// more cycle if it stores the edge. A ghost then tells its root, which adds a cycle.
package trie

import (
	"iter"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/alloc"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/streaming"
)

// What the chip is charged for the parts of an object.
const headerBytes, edgeBytes, futureBytes = 24, 16, 8

// Vertex is a vertex's index in the stream, and where to reach it.
type Vertex struct {
	Index uint32
	Root  action.Address
}

// Edge is a stored out-edge. Its data starts as the zero value.
type Edge[E any] struct {
	Data E
	To   Vertex
}

// Bytes is the memory that an application adds to each object and to each edge slot.
type Bytes struct{ Object, Edge int }

// Graph is a stream's vertices on a chip, and as many of its edges as have been inserted.
type Graph[E any] struct {
	arriving []graph.Edge
	roots    []action.Address

	headers *action.Field[header]
	edges   *action.Array[Edge[E]]
	tables  *action.Array[entry]
	ghosts  *action.Array[ghostFuture]

	bytes   int // of an object
	parents *action.Field[action.Address]
	copies  *action.Array[uint32] // of each edge; nil unless the stream deletes edges

	delete    action.Action[graph.Edge]
	release   action.Action[action.Address]
	shrink    action.Action[uint32]
	insert    action.Action[insertion]
	grow      action.Action[struct{}]
	reply     lco.Sequel[action.Address]
	allocator *alloc.Allocator
	compare   action.Branch
}

type ghostFuture = lco.Future[action.Address, insertion]

type header struct {
	owner  Vertex
	depth  uint32 // 0 in a root
	held   uint32 // edges in this object
	degree uint32 // edges in the whole vertex; kept in the root alone
}

// New places the roots of a job's vertices, at no cost.
func New[E any](job *streaming.Job, extra Bytes) (*Graph[E], error) {
	shape, r := job.Chip.Config().Vertex, job.Chip.Registry()
	bytes := headerBytes + extra.Object + shape.Edges*(edgeBytes+extra.Edge) + shape.Ghosts*futureBytes
	if job.Graph.Shrinks() {
		bytes += shape.Edges * copyBytes
	}
	g := &Graph[E]{
		bytes:     bytes,
		arriving:  job.Graph.Edges(),
		headers:   action.NewField(r, header{}),
		edges:     action.NewArray[Edge[E]](r, shape.Edges),
		tables:    action.NewArray[entry](r, shape.Edges),
		ghosts:    action.NewArray[ghostFuture](r, shape.Ghosts),
		allocator: alloc.New(job.Chip, bytes),
		compare:   action.NewBranch(r),
	}
	g.insert = action.New(r, "insert", g.insertEdge)
	g.grow = action.New(r, "grow", g.countEdge)
	g.reply = lco.NewSequel(r, "reply", g.adoptGhost)
	if job.Graph.Shrinks() {
		g.registerDeleter(r, shape.Edges)
	}

	var err error
	g.roots, err = alloc.Deal(job.Chip, job.Graph.Vertices(), job.Root, bytes)
	return g, err
}

// Vertices returns the number of vertices.
func (g *Graph[E]) Vertices() int { return len(g.roots) }

// Root returns the address of a vertex's root, for the host.
func (g *Graph[E]) Root(vertex int) action.Address { return g.roots[vertex] }

// Held returns how many edges all the vertices hold, for the host.
func (g *Graph[E]) Held() (edges int) {
	for _, root := range g.roots {
		edges += int(g.headers.At(root).degree)
	}
	return edges
}

// Stored yields the edges of a vertex in no useful order, for the host.
func (g *Graph[E]) Stored(vertex int) iter.Seq[*Edge[E]] {
	return func(yield func(*Edge[E]) bool) {
		queue := []action.Address{g.roots[vertex]}
		for next := 0; next < len(queue); next++ {
			object := queue[next]
			edges := g.edges.At(object)[:g.headers.At(object).held]
			for i := range edges {
				if !yield(&edges[i]) {
					return
				}
			}
			futures := g.ghosts.At(object)
			for slot := range futures {
				if ghost, set := futures[slot].Get(); set {
					queue = append(queue, ghost)
				}
			}
		}
	}
}
