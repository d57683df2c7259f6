package triad

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/internal/trie"
)

// The triangles of a new edge {u, v} are the neighbours w that its ends share. The
// end with fewer neighbours, u, walks its own and asks v about each.
//
// An object takes one walk at a time, and waits for its answers before the next.
// The chip's queues have no limit, so this is what keeps a hub from being flooded.

// offering tells the far end of a new edge how many neighbours this end has.
type offering struct {
	from   trie.Vertex
	degree uint32
}

// walker is an object of u, on a walk or between walks.
type walker struct {
	waiting    action.Waitlist[trie.Vertex]
	v          trie.Vertex // zero between walks
	unanswered uint32
	found      int32
}

// question asks v whether w closes a triangle that belongs to {u, v}.
type question struct {
	u, w  uint32
	asker action.Address
	place uint32 // of w among the asker's edges
}

type verdict struct {
	place  uint32
	closes bool
}

type marking struct {
	neighbour uint32
	marks     int32
}

// yields reports whether a side {x, w} leaves its triangle to the new side {x, y}.
// Of a triangle's new sides, the one that faces the highest vertex counts it.
func (s *Side[D]) yields(w, y uint32) bool { return s.isOld() || w > y }

func (f *Finder[D]) offerNewEdges(c *action.Context, degree uint32, edges []Edge[D]) {
	for i := range edges {
		if edges[i].Data.isOld() {
			c.Busy(1)
		} else {
			f.offer.Send(c, edges[i].To.Root, offering{f.Owner(c), degree})
		}
	}
}

func (f *Finder[D]) walkIfSmaller(c *action.Context, o offering) {
	c.Busy(1)
	degree := f.Degree(c)
	if c.Predicate(degree < o.degree || degree == o.degree && f.Owner(c).Index < o.from.Index) {
		f.join(c, o.from)
	}
}

func (f *Finder[D]) queueWalk(c *action.Context, v trie.Vertex) {
	c.Busy(1)
	f.join(c, v)
}

// join starts the walk for v, or parks it behind the one under way.
func (f *Finder[D]) join(c *action.Context, v trie.Vertex) {
	if w := f.walkers.Of(c); w.v.Root != 0 {
		w.waiting.Park(c, v)
	} else {
		w.v = v
		f.ask.Defer(c, struct{}{})
	}
}

func (f *Finder[D]) askAboutNeighbours(c *action.Context, _ struct{}) {
	w, u, edges := f.walkers.Of(c), f.Owner(c).Index, f.Edges(c)
	trie.Relay(c, f.Graph, f.walk, w.v)
	f.each.Loop(c, len(edges))
	for place := range edges {
		if edge := &edges[place]; edge.Data.yields(edge.To.Index, w.v.Index) {
			f.query.Send(c, w.v.Root, question{u, edge.To.Index, c.Self(), uint32(place)})
			w.unanswered++
		} else {
			c.Busy(1)
		}
	}
	f.finishIfAnswered(c, w)
}

func (f *Finder[D]) lookUp(c *action.Context, q question) {
	edge, ghost := f.Find(c, q.w)
	closes := c.Predicate(edge != nil && edge.Data.yields(q.w, q.u))
	if closes {
		edge.Data.mark(1)
	}
	if ghost != 0 {
		f.query.Send(c, ghost, q)
	} else {
		f.answer.Send(c, q.asker, verdict{q.place, closes})
	}
}

func (f *Finder[D]) noteVerdict(c *action.Context, v verdict) {
	c.Busy(1)
	w := f.walkers.Of(c)
	w.unanswered--
	if v.closes {
		w.found++
		f.Edges(c)[v.place].Data.mark(1)
	}
	f.finishIfAnswered(c, w)
}

// finishIfAnswered marks the new edge with what the walk found, and starts the next walk.
func (f *Finder[D]) finishIfAnswered(c *action.Context, w *walker) {
	if w.unanswered > 0 {
		return
	}
	if w.found > 0 {
		f.mark.Send(c, f.Owner(c).Root, marking{w.v.Index, w.found})
	}
	w.v, w.found = trie.Vertex{}, 0
	if next, ok := w.waiting.Take(c); ok {
		f.join(c, next)
	}
}

func (f *Finder[D]) markEdge(c *action.Context, m marking) {
	if edge, ghost := f.Find(c, m.neighbour); c.Predicate(edge != nil) {
		edge.Data.mark(m.marks)
	} else {
		f.mark.Send(c, ghost, m)
	}
}
