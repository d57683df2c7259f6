package brandes

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
)

// Repeats of an edge may lie in different ghosts, so only the target can tell
// them apart. Each new edge sends its target a claim, and the target answers all but the
// shortest of the repeats with retire, which leaves them out of the search.

// holder is what a target knows of an in-edge: its length, and the object and slot that hold it.
type holder struct {
	length float64
	object action.Address
	slot   slot
}

type claim struct {
	holder
	from action.Address // the root of the edge's source
}

// onPrepare clears an object's scores, and measures the edges that are new to it.
func (s *Solver) onPrepare(c *action.Context, root action.Address) {
	own, edges, arcs := s.objects.Of(c), s.graph.Edges(c), s.arcs.Of(c)
	c.Busy(updateCycles * (1 + len(edges)))
	c.Reserve(arcBytes * (len(edges) - int(own.prepared)))
	rpvo.Relay(c, s.graph, s.prepare, root)
	s.eachEdge.Loop(c, len(edges))
	for i, edge := range edges {
		arcs[i].score = 0
		if i < int(own.prepared) || edge.To == root { // a loop is on no shortest path
			continue
		}
		if arcs[i].length = s.problem.Length(edge.Data); arcs[i].length > 0 {
			s.claim.Send(c, edge.To, claim{holder{arcs[i].length, c.Self(), slot(i)}, root})
		}
	}
	own.score, own.nextSource, own.prepared = 0, 0, int32(len(edges))
}

func (s *Solver) onClaim(c *action.Context, m claim) {
	c.Busy(compareCycles)
	own := s.objects.Of(c)
	earlier, repeat := own.holders[m.from]
	if !c.Predicate(!repeat || m.length < earlier.length) {
		s.retire.Send(c, m.object, m.slot)
		return
	}
	c.Busy(updateCycles)
	if repeat {
		s.retire.Send(c, earlier.object, earlier.slot)
	} else {
		c.Reserve(holderBytes)
	}
	if own.holders == nil {
		own.holders = map[action.Address]holder{}
	}
	own.holders[m.from] = m.holder
}

func (s *Solver) onRetire(c *action.Context, edge slot) {
	c.Busy(updateCycles)
	s.arcs.Of(c)[edge].length = 0
}

// Forget is for after deletions, which may move an object's edges or bring back a retired
// repeat. It has every edge measured and claimed again by the next [Solver.Solve].
func (s *Solver) Forget(ctx context.Context) error {
	return s.chip.Run(ctx, sim.Batch{Len: s.graph.Vertices(), Message: func(v int) action.Message {
		return s.forget.Message(s.graph.Root(v), rpvo.None{})
	}})
}

func (s *Solver) onForget(c *action.Context, _ rpvo.None) {
	c.Busy(updateCycles)
	rpvo.Relay(c, s.graph, s.forget, rpvo.None{})
	s.Unprepare(c)
	own := s.objects.Of(c)
	c.Reserve(-holderBytes * len(own.holders))
	own.holders = nil
}

// Unprepare gives back the memory of an object's arcs. A ghost must do that before it is freed.
func (s *Solver) Unprepare(c *action.Context) {
	own := s.objects.Of(c)
	c.Reserve(-arcBytes * int(own.prepared))
	clear(s.arcs.Of(c)[:own.prepared])
	own.prepared = 0
}
