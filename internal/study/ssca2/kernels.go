package ssca2

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/algorithm/brandes"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
)

// toEveryVertex sends each root its own address.
func toEveryVertex(g *brandes.Graph, a action.Action[action.Address]) sim.Batch {
	return sim.Batch{Len: g.Vertices(), Message: func(v int) action.Message { return a.Message(g.Root(v), g.Root(v)) }}
}

// heaviest is kernel 2. Each object submits its heaviest edges to a reduction.
type heaviest struct {
	*maxReduction
	graph *brandes.Graph
	scan  action.Action[action.Address]
}

func newHeaviest(chip *sim.Chip, g *brandes.Graph) *heaviest {
	h := &heaviest{maxReduction: newMaxReduction(chip, "weigh"), graph: g}
	eachEdge := action.NewBranch(chip.Registry())
	h.scan = action.New(chip.Registry(), "scan", func(c *action.Context, root action.Address) {
		rpvo.Relay(c, g, h.scan, root)
		edges, greatest := g.Edges(c), 0.0
		c.Busy(len(edges))
		eachEdge.Loop(c, len(edges))
		for _, edge := range edges {
			greatest = max(greatest, edge.Data)
		}
		for _, edge := range edges {
			if edge.Data == greatest {
				h.submit(c, entry{greatest, root, edge.To})
			}
		}
	})
	return h
}

func (h *heaviest) find(ctx context.Context) error {
	return h.chip.Run(ctx, toEveryVertex(h.graph, h.scan))
}

// pathLength is how far a subgraph goes beyond the head of its first edge.
const pathLength = 3

// subgraphs is kernel 3: a bounded search from each of kernel 2's edges, all at
// once. As in the reference code, no path goes back through the first edge's tail.
type subgraphs struct {
	chip  *sim.Chip
	begin action.Action[rpvo.None]
	// marks has, for each subgraph that holds an object, the most hops that were left there.
	marks *action.Field[map[uint32]int32]
}

type reach struct {
	subgraph uint32 // the place of its first edge among kernel 2's edges
	hopsLeft int32
	tail     action.Address
}

const markBytes = 8

func newSubgraphs(chip *sim.Chip, g *brandes.Graph, edges *maxReduction) *subgraphs {
	var (
		r        = chip.Registry()
		s        = &subgraphs{chip: chip, marks: action.NewField[map[uint32]int32](r, nil)}
		eachEdge = action.NewBranch(r)
		visit    action.Action[reach]
	)
	spread := action.NewDiffusion(r, "extend",
		func(c *action.Context, m reach) bool {
			c.Busy(1)
			return (*s.marks.Of(c))[m.subgraph] == m.hopsLeft
		},
		func(c *action.Context, m reach) {
			rpvo.Relay(c, g, visit, m)
			eachEdge.Loop(c, len(g.Edges(c)))
			for _, edge := range g.Edges(c) {
				if edge.To != m.tail {
					visit.Send(c, edge.To, reach{m.subgraph, m.hopsLeft - 1, m.tail})
				}
			}
		})
	visit = action.New(r, "reach", func(c *action.Context, m reach) {
		if s.mark(c, m) && m.hopsLeft > 0 {
			spread.Defer(c, m)
		}
	})
	s.begin = action.New(r, "extract", func(c *action.Context, _ rpvo.None) {
		for i, edge := range *edges.greatestEntries.Of(c) {
			c.Busy(1)
			visit.Send(c, edge.tail, reach{uint32(i), 0, edge.tail})
			visit.Send(c, edge.head, reach{uint32(i), pathLength, edge.tail})
		}
	})
	return s
}

// mark reports whether the object is new to a subgraph, or nearer its start than before.
func (s *subgraphs) mark(c *action.Context, m reach) bool {
	c.Busy(1)
	marks := s.marks.Of(c)
	hopsLeft, marked := (*marks)[m.subgraph]
	if !c.Predicate(!marked || m.hopsLeft > hopsLeft) {
		return false
	}
	c.Busy(1)
	if *marks == nil {
		*marks = map[uint32]int32{}
	}
	if !marked {
		c.Reserve(markBytes)
	}
	(*marks)[m.subgraph] = m.hopsLeft
	return true
}

func (s *subgraphs) extract(ctx context.Context) error {
	return s.chip.Run(ctx, sim.Messages(s.begin.Message(s.chip.CellAddress(0), rpvo.None{})))
}

// central is kernel 4: the scores, and then a reduction that finds the highest.
type central struct {
	*brandes.Solver
	*maxReduction
	graph    *brandes.Graph
	nominate action.Action[action.Address]
}

func newCentral(chip *sim.Chip, g *brandes.Graph, problem brandes.Problem) *central {
	k := &central{Solver: brandes.New(chip, g, problem), maxReduction: newMaxReduction(chip, "rank"), graph: g}
	k.nominate = action.New(chip.Registry(), "nominate", func(c *action.Context, root action.Address) {
		k.submit(c, entry{value: k.Score(c), tail: root})
	})
	return k
}

func (k *central) find(ctx context.Context, sources []int) error {
	if err := k.Solve(ctx, sources); err != nil {
		return err
	}
	return k.chip.Run(ctx, toEveryVertex(k.graph, k.nominate))
}
