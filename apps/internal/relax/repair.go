package relax

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// When edges are deleted values can also rise. The method is KickStarter's (Vora, Gupta and Xu,
// 2017). Each object remembers its parent, the object whose visit gave it its value.
//
//  1. A deleted edge retracts its offer. If that came from the target's parent, the target
//     forgets its value and retracts its own offers in turn. Nothing else is touched.
//  2. Once the chip is quiet, no value is left that depends on a deleted edge. The host sends
//     repair to the deleted edges' targets, and it follows the retractions. Each object that has
//     forgotten its value asks its in-neighbours for offers, and values fall as usual.

// repairBytes is what an object is charged for its origin.
const repairBytes = 16

// origin is where an object's value came from.
type origin[V any] struct {
	// base is the value with no offers: 0 at the source, a component's own label, and otherwise the highest.
	base      V
	parent    action.Address
	forgotten bool
}

// signedOffer is an offer, and the object that makes it.
type signedOffer[V any] struct {
	value V
	from  action.Address
}

// repairer is a problem on a stream that deletes edges.
type repairer[V Value, E any] struct {
	problem[V, E]
	graph    *rpvo.Graph[V, E]
	origins  *action.Field[origin[V]]
	eachEdge action.Branch

	visit   action.Action[signedOffer[V]]
	spread  action.Diffusion[V]
	newEdge action.Diffusion[offer[V]]

	retract    action.Action[action.Address] // from an object; from none for a ghost, which follows its root
	retractAll action.Diffusion[rpvo.None]
	repair     action.Action[rpvo.None]
	repairAll  action.Diffusion[rpvo.None]

	// These carry the root that wants offers.
	poll, ask, askRoot action.Action[action.Address]
	askAll             action.Diffusion[action.Address]
}

func newRepairer[V Value, E any](job *streaming.Job, p problem[V, E]) (*Solver[V, E], error) {
	r := job.Chip.Registry()
	s := &repairer[V, E]{problem: p, origins: action.NewField(r, origin[V]{base: p.highest}), eachEdge: action.NewBranch(r)}
	s.visit = action.New(r, "visit", s.onVisit)
	s.spread = action.NewDiffusion(r, "spread", s.stillHas, s.offerAll)
	s.newEdge = action.NewDiffusion(r, "edge", nil, func(c *action.Context, o offer[V]) { s.offer(c, o.to, o.value) })
	s.retract = action.New(r, "retract", s.onRetract)
	s.retractAll = action.NewDiffusion(r, "retract", nil, s.retractOffers)
	s.repair = action.New(r, "repair", s.onRepair)
	s.repairAll = action.NewDiffusion(r, "repair", nil, s.passRepairOn)
	s.poll = action.New(r, "poll", s.onPoll)
	s.askAll = action.NewDiffusion(r, "ask", nil, s.askInNeighbours)
	s.ask = action.New(r, "ask", s.onAsk)
	s.askRoot = action.New(r, "ask", s.onAskRoot)

	g, err := rpvo.New(job.Chip, job.Graph, job.Root, rpvo.Spec[V, E]{
		Initial: p.highest, Data: p.data, Merge: func(a, b V) V { return min(a, b) }, Rhizomes: true,
		Stored:  s.stored,
		Removed: func(c *action.Context, e rpvo.Edge[E]) { s.retract.Send(c, e.To, c.Self()) },
		InEdges: true, Bytes: repairBytes,
	})
	s.graph = g
	repair := func(ctx context.Context) error {
		deleted := job.Graph.Deleted(job.Increment)
		return job.Chip.Run(ctx, sim.Batch{Len: len(deleted), Message: func(i int) action.Message {
			return s.repair.Message(g.Target(int(deleted[i])), rpvo.None{})
		}})
	}
	return &Solver[V, E]{Graph: g, Repair: repair, job: job, origins: s.origins}, err
}

// across returns what a vertex of the given value offers along an edge.
func (p *problem[V, E]) across(value V, e rpvo.Edge[E]) V {
	if p.along == nil {
		return value + p.step
	}
	return p.along(value, e.Data)
}

func (s *repairer[V, E]) offer(c *action.Context, to action.Address, value V) {
	s.visit.Send(c, to, signedOffer[V]{value, c.Self()})
}

// stored keeps a ghost's value up to date, since the ghost may be asked for an offer.
func (s *repairer[V, E]) stored(c *action.Context, e rpvo.Edge[E], value V) {
	if own := s.graph.Value(c); value < *own {
		c.Busy(1)
		*own = value
		s.spread.Defer(c, value)
		return
	}
	s.newEdge.DeferIf(c, value != s.highest, offer[V]{e.To, s.across(value, e)})
}

func (s *repairer[V, E]) onVisit(c *action.Context, o signedOffer[V]) {
	own := s.graph.Value(c)
	fell := o.value < *own
	if c.Busy(1); s.branchless || c.Predicate(fell) {
		c.Busy(1)
	}
	if fell {
		*own, s.origins.Of(c).parent = o.value, o.from
		s.spread.Defer(c, o.value)
	}
}

func (s *repairer[V, E]) stillHas(c *action.Context, value V) bool {
	c.Busy(1)
	return *s.graph.Value(c) == value
}

func (s *repairer[V, E]) offerAll(c *action.Context, value V) {
	rpvo.Relay(c, s.graph, s.visit, signedOffer[V]{value, c.Self()})
	for _, e := range s.edges(c) {
		s.offer(c, e.To, s.across(value, e))
	}
}

// edges returns the object's edges, for a loop over them all.
func (s *repairer[V, E]) edges(c *action.Context) []rpvo.Edge[E] {
	edges := s.graph.Edges(c)
	s.eachEdge.Loop(c, len(edges))
	return edges
}

func (s *repairer[V, E]) onRetract(c *action.Context, from action.Address) {
	c.Busy(1)
	if o := s.origins.Of(c); c.Predicate(from == 0 || from == o.parent) {
		c.Busy(1)
		*s.graph.Value(c), o.parent, o.forgotten = o.base, 0, true
		s.retractAll.Defer(c, rpvo.None{})
	}
}

func (s *repairer[V, E]) retractOffers(c *action.Context, _ rpvo.None) {
	for ghost := range s.graph.Ghosts(c) {
		s.retract.Send(c, ghost, 0)
	}
	for _, root := range s.graph.Linked(c) {
		s.retract.Send(c, root, c.Self())
	}
	for _, e := range s.edges(c) {
		s.retract.Send(c, e.To, c.Self())
	}
}

func (s *repairer[V, E]) onRepair(c *action.Context, _ rpvo.None) {
	c.Busy(1)
	o := s.origins.Of(c)
	if !c.Predicate(o.forgotten) {
		return
	}
	c.Busy(1)
	o.forgotten = false
	s.askAll.Defer(c, c.Self())
	s.repairAll.Defer(c, rpvo.None{})
	if value := *s.graph.Value(c); value == o.base && value != s.highest { // no visit has spread it
		s.spread.Defer(c, value)
	}
}

func (s *repairer[V, E]) passRepairOn(c *action.Context, _ rpvo.None) {
	rpvo.Relay(c, s.graph, s.repair, rpvo.None{})
	for _, e := range s.edges(c) {
		s.repair.Send(c, e.To, rpvo.None{})
	}
}

// onPoll runs in a ghost that holds some of a root's in-edges.
func (s *repairer[V, E]) onPoll(c *action.Context, root action.Address) {
	c.Busy(1)
	s.askAll.Defer(c, root)
}

func (s *repairer[V, E]) askInNeighbours(c *action.Context, root action.Address) {
	in := s.graph.InEdges()
	rpvo.Relay(c, in, s.poll, root)
	holders := in.Edges(c)
	s.eachEdge.Loop(c, len(holders))
	for _, holder := range holders {
		s.ask.Send(c, holder.To, root)
	}
	for _, other := range s.graph.Linked(c) {
		s.askRoot.Send(c, other, root)
	}
}

// onAsk offers a value to a root that the object has an edge to. If edges have data it looks for the best one, at a cycle each.
func (s *repairer[V, E]) onAsk(c *action.Context, root action.Address) {
	c.Busy(1)
	value, best := *s.graph.Value(c), s.highest
	if !c.Predicate(value != s.highest) {
		return
	}
	if s.along == nil {
		s.offer(c, root, value+s.step)
		return
	}
	for _, e := range s.edges(c) {
		if c.Busy(1); e.To == root {
			best = min(best, s.across(value, e))
		}
	}
	s.offer(c, root, best)
}

// onAskRoot is from another root of the same rhizome.
func (s *repairer[V, E]) onAskRoot(c *action.Context, root action.Address) {
	c.Busy(1)
	if value := *s.graph.Value(c); c.Predicate(value != s.highest) {
		s.offer(c, root, value)
	}
}
