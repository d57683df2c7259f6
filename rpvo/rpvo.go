// Package rpvo stores a graph on the chip as recursively parallel vertex objects.
//
// A vertex is a tree of objects: a root, and the ghosts that it grows as edges
// arrive. Each object holds a few out-edges, futures for its child ghosts, and one
// value that belongs to the application. The package registers the insert action
// that builds this, and the delete action if the stream needs it;
// an application adds the actions that compute on it.
package rpvo

import (
	"errors"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/alloc"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
)

// An object is charged a header, and a word for each edge slot, future and sibling root.
const headerBytes, wordBytes = 16, 8

// None is the type of a value or of edge data that an application has no use for.
type None = struct{}

// Edge is a stored out-edge.
type Edge[E any] struct {
	Data E
	To   action.Address // a root of the target
}

// Spec is what an application puts into the graph: a value V in each object, and
// data E on each edge. An insert carries an Edge[E] and a V, so together they take
// at most 24 bytes. Every function may be nil.
type Spec[V, E any] struct {
	// Initial is the value of a new object, and what an insert sets out with.
	Initial V
	// Data returns the data of the stream's ith edge. It is limited as [sim.Batch.Message] is.
	Data func(edge int) E
	// Merge combines the value that an insert carries with an object's own, and returns
	// what the insert carries from there. It runs exactly once for each object on the
	// insert's path: when the insert is sent on to a ghost, and in the last object just
	// before Stored. An insert that waits for a ghost to be made is merged when it is
	// sent on, not when it arrives. So the edge learns of a value that the object took
	// in the meantime, which [Relay] could not yet send to the ghost.
	Merge func(carried, own V) V
	// Stored runs, as part of the insert, in the object that stored the edge.
	Stored func(c *action.Context, edge Edge[E], carried V)
	// Removed runs, as part of a deletion, in the object that held the edge. If the stream
	// deletes edges, no handler may change an edge's data: a deletion finds its edge by that.
	Removed func(c *action.Context, edge Edge[E])
	// InEdges keeps [Graph.InEdges], if the stream deletes edges. Each stored edge then costs a further message.
	InEdges bool
	// Bytes is what the application adds to the size of each object.
	Bytes int
	// Rhizomes says that the application keeps a vertex's roots consistent with
	// [Relay], so that vertex.rhizomes may be above 1.
	Rhizomes bool
}

// Graph is a stream's vertices on a chip, and as many of its edges as have been inserted.
type Graph[V, E any] struct {
	spec     Spec[V, E]
	arriving []graph.Edge
	roots    []action.Address // the first of each vertex
	rhizomes *rhizomes        // nil if no vertex has a second root

	capacity, ghostSlots uint32
	headers              *action.Field[header[V]]
	edges                *action.Array[Edge[E]]
	ghosts               *action.Array[lco.Future[action.Address, insertion[V, E]]]

	insert     action.Action[insertion[V, E]]
	reply      lco.Sequel[action.Address]
	allocator  *alloc.Allocator
	ghostBytes int

	deleter *deleter[E]        // nil unless the stream deletes edges
	inEdges *Graph[None, None] // nil unless they are kept
}

type header[V any] struct {
	value   V
	inserts uint32 // stored here or passed on, and not deleted
}

// New places the roots of a stream's vertices, at no cost, as vertex.placement says.
// Unless that is a policy, the source is in cell 0.
func New[V, E any](chip *sim.Chip, stream *graph.Stream, source int, spec Spec[V, E]) (*Graph[V, E], error) {
	shape := chip.Config().Vertex
	if shape.Rhizomes > 1 && !spec.Rhizomes {
		return nil, errors.New("the application does not support vertex.rhizomes above 1")
	}
	g := register(chip, spec, stream.Shrinks(), "")
	g.arriving = stream.Edges()
	rootBytes := g.ghostBytes
	if spec.InEdges && stream.Shrinks() {
		g.inEdges = register(chip, Spec[None, None]{}, true, "in-")
		rootBytes += g.inEdges.ghostBytes
	}

	var err error
	if g.roots, err = alloc.Deal(chip, stream.Vertices(), source, rootBytes); err != nil {
		return nil, err
	}
	if shape.Rhizomes > 1 {
		g.rhizomes, err = placeRhizomes(chip, stream, g.roots, rootBytes)
	}
	return g, err
}

// register makes the fields and actions of a graph. The prefix starts the actions' names.
func register[V, E any](chip *sim.Chip, spec Spec[V, E], shrinks bool, prefix string) *Graph[V, E] {
	shape, r := chip.Config().Vertex, chip.Registry()
	bytes := headerBytes + spec.Bytes + wordBytes*(shape.Edges+shape.Ghosts)
	if shrinks {
		bytes += countBytes * shape.Ghosts
	}
	g := &Graph[V, E]{
		spec:       spec,
		capacity:   uint32(shape.Edges),
		ghostSlots: uint32(shape.Ghosts),
		headers:    action.NewField(r, header[V]{value: spec.Initial}),
		edges:      action.NewArray[Edge[E]](r, shape.Edges),
		ghosts:     action.NewArray[lco.Future[action.Address, insertion[V, E]]](r, shape.Ghosts),
		allocator:  alloc.New(chip, bytes),
		ghostBytes: bytes,
	}
	if shrinks {
		g.registerDeleter(r, prefix)
	} else {
		g.registerInsert(r)
	}
	g.reply = lco.NewSequel(r, prefix+"reply", g.adoptGhost)
	return g
}

// InEdges returns the in-edges that [Spec.InEdges] asks for, or nil. They are a second tree under each root, for
// handlers to walk with Edges, Ghosts and [Relay]. The To of each is the object that holds the edge.
func (g *Graph[V, E]) InEdges() *Graph[None, None] { return g.inEdges }
