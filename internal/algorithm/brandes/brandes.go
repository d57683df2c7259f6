// Package brandes is Brandes's betweenness algorithm as actions on the chip. The
// betweenness application and kernel 4 of SSCA#2 share it. Like any application
// it uses only the public API.
//
// The edges are first prepared (prepare.go). Each source then goes through two
// waves. Every message of a wave is answered, which tells the source when the wave is over:
//
//  1. Distances spread, and each object counts its shortest in-edges (distances.go).
//  2. Path counts flow down those edges, and dependencies come back up (paths.go).
//
// One source leaves most of a chip idle, so several run at once, each in a lane
// of its own. A source that is done starts the next one in its lane.
package brandes

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
)

// Graph is a graph on the chip whose edges hold their weights.
type Graph = rpvo.Graph[rpvo.None, float64]

// Length returns the length of an edge of the given weight. 0 leaves the edge out.
type Length func(weight float64) float64

// Problem says what to score.
type Problem struct {
	Length Length
	// Edges asks for the scores of the edges, and not of the vertices.
	Edges bool
	// Lanes is how many sources run at once, from 1 to [MaxLanes].
	Lanes int
	// Shrinks says that edges will be deleted, and so that [Solver.Forget] is needed.
	Shrinks bool
}

// Cycles that a step takes beyond its first.
const (
	compareCycles = 1 // read some of an object's state, and test it
	updateCycles  = 1 // change it
	divideCycles  = 8
)

// Bytes of a cell's memory, beyond those of the graph.
const (
	arcBytes    = 16 // for each edge, in the object that holds it
	holderBytes = 24 // for each in-neighbour, in the root
	searchBytes = 64 // for each lane, in an object that its source has reached
)

// Solver is the algorithm's code and memory on one chip.
type Solver struct {
	chip    *sim.Chip
	graph   *Graph
	problem Problem

	objects  *action.Field[object]
	arcs     *action.Array[arc]    // by edge slot
	searches *action.Array[search] // by lane
	eachEdge action.Branch

	prepare action.Action[action.Address]
	forget  action.Action[rpvo.None]
	claim   action.Action[claim]
	retire  action.Action[slot]
	enlist  action.Action[action.Address]

	start  action.Action[lane]
	offer  action.Action[offer]
	echo   action.Action[lane]
	spread action.Diffusion[lane]

	count  action.Action[count]
	credit action.Action[credit]
	fanOut action.Diffusion[lane]
}

type (
	lane = uint16
	slot = uint16 // of an edge in its object
)

// object is what lasts from one source to the next.
type object struct {
	score      float64
	holders    map[action.Address]holder // by in-neighbour
	nextSource action.Address
	prepared   int32 // edges
}

// arc is what the algorithm adds to an edge.
type arc struct {
	length float64 // 0 if the edge is left out, or a repeat
	score  float64
}

// search is what an object knows of one source. The zero value is not reached.
type search struct {
	distance  float64
	announced float64 // the distance from which it last made offers
	paths     float64 // shortest ones from the source: Brandes's σ
	credits   float64 // Σ (1+δ)/σ over its successors

	ties       int32          // in-edges that end a shortest path
	unanswered int32          // offers not yet echoed, and one more while a spread is queued
	parent     action.Address // whose offer it has yet to echo; none at the source

	gate         lco.Gate // for the counts of the predecessors, then for the credits
	predecessors action.Waitlist[sender]
}

// New registers the algorithm for a graph.
func New(chip *sim.Chip, g *Graph, problem Problem) *Solver {
	r := chip.Registry()
	s := &Solver{
		chip: chip, graph: g, problem: problem,
		objects:  action.NewField(r, object{}),
		arcs:     action.NewArray[arc](r, chip.Config().Vertex.Edges),
		searches: action.NewArray[search](r, problem.Lanes),
		eachEdge: action.NewBranch(r),
	}
	s.prepare = action.New(r, "prepare", s.onPrepare)
	s.claim = action.New(r, "claim", s.onClaim)
	s.retire = action.New(r, "retire", s.onRetire)
	s.enlist = action.New(r, "enlist", s.onEnlist)
	s.start = action.New(r, "start", s.onStart)
	s.offer = action.New(r, "offer", s.onOffer)
	s.echo = action.New(r, "echo", s.onEcho)
	s.spread = action.NewDiffusion(r, "spread", nil, s.sendOffers)
	s.count = action.New(r, "count", s.onCount)
	s.credit = action.New(r, "credit", s.onCredit)
	s.fanOut = action.NewDiffusion(r, "fan-out", nil, s.sendCounts)
	if problem.Shrinks {
		s.forget = action.New(r, "forget", s.onForget)
	}
	return s
}

// Solve scores the edges that the chip now holds, from the given distinct sources.
func (s *Solver) Solve(ctx context.Context, sources []int) error {
	root, lanes := s.graph.Root, min(s.problem.Lanes, len(sources))
	for _, batch := range []sim.Batch{
		{Len: s.graph.Vertices(), Message: func(v int) action.Message { return s.prepare.Message(root(v), root(v)) }},
		{Len: len(sources) - lanes, Message: func(i int) action.Message { return s.enlist.Message(root(sources[i]), root(sources[i+lanes])) }},
		{Len: lanes, Message: func(i int) action.Message { return s.start.Message(root(sources[i]), lane(i)) }},
	} {
		if err := s.chip.Run(ctx, batch); err != nil {
			return err
		}
	}
	return nil
}

// Score returns the score of the vertex whose root a handler is running on.
func (s *Solver) Score(c *action.Context) float64 { return s.objects.Of(c).score }

func (s *Solver) onEnlist(c *action.Context, next action.Address) {
	c.Busy(updateCycles)
	s.objects.Of(c).nextSource = next
}
