// Package relax is the chip's side of every algorithm in which values only fall,
// and a vertex whose value falls offers one along each of its edges. It is package
// bfs made general, at the same costs, and like it uses only the public API.
package relax

import (
	"cmp"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/streaming"
)

// Problem is one such algorithm, with values V and edge data E.
type Problem[V cmp.Ordered, E any] struct {
	// Highest is the value of a vertex that has been offered nothing.
	Highest V
	// Data returns the data of the stream's ith edge. It may be nil.
	Data func(edge int) E
	// Along returns what a vertex of the given value offers along an edge.
	Along func(value V, data E) V
	// Branchless has a visit store every time, and not branch on whether the value fell.
	Branchless bool
}

// Solver is a problem on a chip.
type Solver[V cmp.Ordered, E any] struct {
	*rpvo.Graph[V, E]
	// Visit offers a value to an object.
	Visit action.Action[V]

	problem Problem[V, E]
	spread  action.Diffusion[V]
	newEdge action.Diffusion[offer[V]]
	each    action.Branch
}

type offer[V any] struct {
	value V
	to    action.Address
}

// New registers the actions and places the vertices, all at the highest value.
func New[V cmp.Ordered, E any](job *streaming.Job, problem Problem[V, E]) (s *Solver[V, E], err error) {
	r := job.Chip.Registry()
	s = &Solver[V, E]{problem: problem, each: action.NewBranch(r)}
	visit := s.visit
	if problem.Branchless {
		visit = s.visitBranchless
	}
	s.Visit = action.New(r, "visit", visit)
	s.spread = action.NewDiffusion(r, "spread", s.stillHas, s.offerAll)
	s.newEdge = action.NewDiffusion(r, "edge", nil, func(c *action.Context, o offer[V]) { s.Visit.Send(c, o.to, o.value) })

	spec := rpvo.Spec[V, E]{Initial: problem.Highest, Data: problem.Data, Merge: func(a, b V) V { return min(a, b) }, Rhizomes: true}
	if job.Mode == streaming.Stream {
		spec.Stored = s.stored
	}
	s.Graph, err = rpvo.New(job.Chip, job.Graph, job.Root, spec)
	return s, err
}

func (s *Solver[V, E]) stored(c *action.Context, e rpvo.Edge[E], value V) {
	s.newEdge.DeferIf(c, value != s.problem.Highest, offer[V]{s.problem.Along(value, e.Data), e.To})
}

func (s *Solver[V, E]) visit(c *action.Context, value V) {
	c.Busy(1)
	if own := s.Value(c); c.Predicate(value < *own) {
		c.Busy(1)
		*own = value
		s.spread.Defer(c, value)
	}
}

// visitBranchless is after Green, Dukhan and Vuduc. A conditional move picks the
// value to store. The spread is written past the end of the queue either way, and
// a conditional add takes it in. So the predictor sees nothing, and every visit
// takes the cycles and the write of one that worked.
func (s *Solver[V, E]) visitBranchless(c *action.Context, value V) {
	c.Busy(2)
	own := s.Value(c)
	fell := value < *own
	*own = min(*own, value)
	if fell { // the conditional add
		s.spread.Defer(c, value)
	}
}

func (s *Solver[V, E]) stillHas(c *action.Context, value V) bool {
	c.Busy(1)
	return *s.Value(c) == value
}

func (s *Solver[V, E]) offerAll(c *action.Context, value V) {
	rpvo.Relay(c, s.Graph, s.Visit, value)
	edges := s.Edges(c)
	s.each.Loop(c, len(edges))
	for _, e := range edges {
		s.Visit.Send(c, e.To, s.problem.Along(value, e.Data))
	}
}
