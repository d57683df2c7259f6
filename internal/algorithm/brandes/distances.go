package brandes

import (
	"math"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
)

// The first wave relaxes distances, and detects its end by Dijkstra and Scholten's method.
// Every offer is echoed. An object holds back the echo of the offer that set it to work
// until its own offers have all been echoed, so the last echo reaches the source.
//
// The offers along one edge fall strictly. In whatever order they arrive, at most
// one of them equals the target's final distance, so search.ties counts each shortest in-edge once.

type offer struct {
	distance float64
	from     action.Address
	lane     lane
}

// along returns the distance at the far end of an edge. It is greater even if
// the length is lost in rounding, so shortest paths have no cycle to wait in.
func along(distance, length float64) float64 {
	if sum := distance + length; sum > distance {
		return sum
	}
	return math.Nextafter(distance, math.Inf(1))
}

func (s *Solver) onStart(c *action.Context, l lane) {
	s.lower(c, &s.searches.Of(c)[l], l, 0)
}

func (s *Solver) onOffer(c *action.Context, m offer) {
	c.Busy(compareCycles)
	own := &s.searches.Of(c)[m.lane]
	switch {
	case !c.Predicate(own.ties == 0 || m.distance <= own.distance):
	case own.ties > 0 && m.distance == own.distance:
		c.Busy(updateCycles)
		own.ties++
	case own.unanswered > 0:
		s.lower(c, own, m.lane, m.distance)
	default:
		own.parent = m.from
		s.lower(c, own, m.lane, m.distance)
		return
	}
	s.echo.Send(c, m.from, m.lane)
}

// lower gives an object a shorter distance, and queues a spread unless one is waiting.
func (s *Solver) lower(c *action.Context, own *search, l lane, distance float64) {
	c.Busy(updateCycles)
	if own.ties == 0 {
		c.Reserve(searchBytes)
		own.distance, own.announced = math.Inf(1), math.Inf(1)
	}
	if own.distance == own.announced {
		own.unanswered++
		s.spread.Defer(c, l)
	}
	own.distance, own.ties = distance, 1
}

func (s *Solver) sendOffers(c *action.Context, l lane) {
	c.Busy(updateCycles)
	own, edges, arcs := &s.searches.Of(c)[l], s.graph.Edges(c), s.arcs.Of(c)
	sent := rpvo.Relay(c, s.graph, s.offer, offer{own.distance, c.Self(), l})
	s.eachEdge.Loop(c, len(edges))
	for i, edge := range edges {
		length := arcs[i].length
		// Two distances can round to the same offer, which must not be made twice.
		if distance := along(own.distance, length); length > 0 && distance < along(own.announced, length) {
			s.offer.Send(c, edge.To, offer{distance, c.Self(), l})
			sent++
		}
	}
	own.announced = own.distance
	own.unanswered += int32(sent)
	s.answered(c, own, l)
}

func (s *Solver) onEcho(c *action.Context, l lane) {
	c.Busy(updateCycles)
	s.answered(c, &s.searches.Of(c)[l], l)
}

func (s *Solver) answered(c *action.Context, own *search, l lane) {
	switch own.unanswered--; {
	case own.unanswered > 0:
	case own.parent != 0:
		s.echo.Send(c, own.parent, l)
	default: // the source: every distance is final
		own.paths = 1
		s.fanOut.Defer(c, l)
	}
}
