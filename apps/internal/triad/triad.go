// Package triad finds, on the chip, the triangles that an increment has closed.
// Triangle counting and Jaccard coefficients are both made from that.
//
// Once the inserts are done, the host wakes the vertices that they named, twice.
// The first time, each new edge looks for the triangles that it is in (walk.go), and
// each triangle is marked once on each of its sides. The second time the marks are
// settled: the application takes them, and the new edges become old. The graph does
// not change during either, so the order in which messages arrive cannot matter.
//
// A search costs what package trie says. Every action that makes none adds one
// cycle, and a diffusion adds one for each edge that it passes over without sending.
package triad

import (
	"context"
	"slices"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/internal/trie"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// What the chip is charged for a walker and the settled degree, and for an edge's marks and age.
const objectBytes, edgeBytes = 28, 4

// Edge is one direction of an edge, with the application's data D.
type Edge[D any] = trie.Edge[Side[D]]

// Spec is what an application makes of the triangles.
type Spec[D any] struct {
	// Bytes is the memory that it takes.
	Bytes trie.Bytes
	// Settle is a diffusion of each object of each vertex that has a new or a lost edge. It is
	// given the vertex's degree and the object's edges, whose marks are then cleared.
	Settle func(c *action.Context, degree uint32, edges []Edge[D])
}

// Finder is the graph on a chip, and the actions that find its triangles.
type Finder[D any] struct {
	*trie.Graph[Side[D]]
	job *streaming.Job

	settledDegree *action.Field[uint32] // in a root
	walkers       *action.Field[walker]

	retire, purge action.Action[uint32]
	open, settle  action.Action[uint32]
	offer         action.Action[offering]
	walk          action.Action[trie.Vertex]
	ask           action.Diffusion[struct{}]
	query         action.Action[question]
	answer        action.Action[verdict]
	mark          action.Action[marking]
	each          action.Branch
}

// New registers the actions and places the vertices. The job's graph must have every edge both ways.
func New[D any](job *streaming.Job, spec Spec[D]) (*Finder[D], error) {
	g, err := trie.New[Side[D]](job, trie.Bytes{Object: objectBytes + spec.Bytes.Object, Edge: edgeBytes + spec.Bytes.Edge})
	if err != nil {
		return nil, err
	}
	r := job.Chip.Registry()
	f := &Finder[D]{
		Graph: g, job: job, each: action.NewBranch(r),
		settledDegree: action.NewField[uint32](r, 0), walkers: action.NewField(r, walker{}),
	}
	f.open = f.newSweep("open", f.offerNewEdges)
	f.offer = action.New(r, "offer", f.walkIfSmaller)
	f.walk = action.New(r, "walk", f.queueWalk)
	f.ask = action.NewDiffusion(r, "ask", nil, f.askAboutNeighbours)
	f.query = action.New(r, "query", f.lookUp)
	f.answer = action.New(r, "answer", f.noteVerdict)
	f.mark = action.New(r, "mark", f.markEdge)
	f.settle = f.newSweep("settle", func(c *action.Context, degree uint32, edges []Edge[D]) {
		for i := 0; i < len(edges) && degree < *f.settledDegree.Of(c); i++ {
			edges[i].Data.mark(-2 * edges[i].Data.Marks())
		}
		spec.Settle(c, degree, edges)
		for i := range edges {
			edges[i].Data.settle()
		}
		*f.settledDegree.Of(c) = degree
	})
	if job.Graph.Shrinks() {
		f.registerRemoval()
	}
	return f, nil
}

// unknownDegree is the degree in the host's message that starts a sweep. The root replaces it with the real one.
const unknownDegree = 0

// newSweep registers an action that, at a vertex with a new edge, has each object
// diffuse with the vertex's degree.
func (f *Finder[D]) newSweep(name string, visit func(c *action.Context, degree uint32, edges []Edge[D])) (sweep action.Action[uint32]) {
	r := f.job.Chip.Registry()
	spread := action.NewDiffusion(r, name, nil, func(c *action.Context, degree uint32) {
		trie.Relay(c, f.Graph, sweep, degree)
		f.each.Loop(c, len(f.Edges(c)))
		visit(c, degree, f.Edges(c))
	})
	sweep = action.New(r, name, func(c *action.Context, degree uint32) {
		c.Busy(1)
		if degree == unknownDegree {
			degree = f.Degree(c)
		}
		if c.Predicate(degree != *f.settledDegree.Of(c)) {
			spread.Defer(c, degree)
		}
	})
	return sweep
}

// Update finds and settles the triangles that the next increment has closed or opened.
func (f *Finder[D]) Update(ctx context.Context) error {
	start, end := f.job.Graph.Increment(f.job.Increment)
	named := make([]uint32, end-start)
	for i, edge := range f.job.Graph.Edges()[start:end] {
		named[i] = edge.From
	}
	if err := f.wakeNamed(ctx, named, f.open, f.settle); err != nil {
		return err
	}
	return f.wakeForDeletions(ctx, f.retire, f.open, f.settle, f.purge)
}

// Solve makes every edge new and clears its data, at no cost, and then finds and
// settles every triangle.
func (f *Finder[D]) Solve(ctx context.Context) error {
	if err := f.wakeForDeletions(ctx, f.retire, f.purge); err != nil {
		return err
	}
	f.settledDegree.Reset()
	for v := range f.Vertices() {
		for edge := range f.Stored(v) {
			edge.Data = Side[D]{}
		}
	}
	return f.wake(ctx, f.Vertices(), func(v int) int { return v }, f.open, f.settle)
}

// wakeNamed is wake for a list of vertices that may have repeats.
func (f *Finder[D]) wakeNamed(ctx context.Context, named []uint32, sweeps ...action.Action[uint32]) error {
	slices.Sort(named)
	named = slices.Compact(named)
	return f.wake(ctx, len(named), func(i int) int { return int(named[i]) }, sweeps...)
}

func (f *Finder[D]) wake(ctx context.Context, vertices int, vertex func(i int) int, sweeps ...action.Action[uint32]) error {
	for _, sweep := range sweeps {
		message := func(i int) action.Message { return sweep.Message(f.Root(vertex(i)), unknownDegree) }
		if err := f.job.Chip.Run(ctx, sim.Batch{Len: vertices, Message: message}); err != nil {
			return err
		}
	}
	return nil
}
