package brandes

import (
	"errors"
	"math"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
)

// In the second wave an object waits for a count of paths from each of its shortest in-edges,
// and sends their sum along its edges. Every count is answered with a credit: at
// once with 0 if its edge is on no shortest path, and otherwise with (1+δ)/σ when
// the target has had all of its own credits. The edge scores σ times that.

// sender is where a count came from, and its credit goes.
type sender struct {
	object action.Address
	lane   lane
	slot   slot
}

// toGhost stands for the slot in a count that an object relays to its own ghost.
const toGhost slot = math.MaxUint16

type count struct {
	distance, paths float64
	from            sender
}

type credit struct {
	perPath float64
	lane    lane
	slot    slot
}

func (s *Solver) onCount(c *action.Context, m count) {
	c.Busy(compareCycles)
	own := &s.searches.Of(c)[m.from.lane]
	// An object that is done has distance 0 again, which no edge leads to.
	if !c.Predicate(m.distance == own.distance) {
		s.sendCredit(c, m.from, 0)
		return
	}
	c.Busy(updateCycles)
	if own.predecessors.Len() == 0 {
		own.gate.Arm(int(own.ties))
	}
	own.predecessors.Park(c, m.from)
	if own.paths += m.paths; math.IsInf(own.paths, 1) {
		panic(errors.New("two vertices have more shortest paths between them than a 64-bit float can count"))
	}
	if own.gate.Signal() {
		s.fanOut.Defer(c, m.from.lane)
	}
}

func (s *Solver) sendCounts(c *action.Context, l lane) {
	c.Busy(updateCycles)
	own, edges, arcs := &s.searches.Of(c)[l], s.graph.Edges(c), s.arcs.Of(c)
	sent := rpvo.Relay(c, s.graph, s.count, count{own.distance, own.paths, sender{c.Self(), l, toGhost}})
	s.eachEdge.Loop(c, len(edges))
	for i, edge := range edges {
		if length := arcs[i].length; length > 0 {
			s.count.Send(c, edge.To, count{along(own.distance, length), own.paths, sender{c.Self(), l, slot(i)}})
			sent++
		}
	}
	if own.gate.Arm(sent) {
		s.finish(c, own, l)
	}
}

func (s *Solver) onCredit(c *action.Context, m credit) {
	c.Busy(updateCycles)
	own := &s.searches.Of(c)[m.lane]
	own.credits += m.perPath
	if s.problem.Edges && m.slot != toGhost && m.perPath > 0 {
		c.Busy(updateCycles)
		s.arcs.Of(c)[m.slot].score += float64(own.paths * m.perPath) // float64 forbids fusing
	}
	if own.gate.Signal() {
		s.finish(c, own, m.lane)
	}
}

// finish sends credits to an object's predecessors, and frees its place in the lane.
func (s *Solver) finish(c *action.Context, own *search, l lane) {
	c.Busy(updateCycles)
	switch first, ok := own.predecessors.Take(c); {
	case !ok: // the source, which is the last to finish
		if next := s.objects.Of(c).nextSource; next != 0 {
			s.start.Send(c, next, l)
		}
	case first.slot == toGhost:
		s.sendCredit(c, first, own.credits)
	default:
		c.Busy(divideCycles)
		s.objects.Of(c).score += float64(own.paths * own.credits)
		perPath := 1/own.paths + own.credits
		for to := first; ok; to, ok = own.predecessors.Take(c) {
			s.sendCredit(c, to, perPath)
		}
	}
	*own = search{}
	c.Reserve(-searchBytes)
}

func (s *Solver) sendCredit(c *action.Context, to sender, perPath float64) {
	s.credit.Send(c, to.object, credit{perPath, to.lane, to.slot})
}
