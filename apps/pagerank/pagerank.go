// Package pagerank keeps each vertex's PageRank as edges arrive.
//
// It is the PageRank of NetworkX on a multigraph: damping 0.85, every
// repeat and loop an edge like any other, and the rank of a vertex that has no
// out-edge shared among all. Each rank is within 1e-7 of the limit.
// Parameters ask for weights, or for a fixed number of iterations.
//
// After an increment the chip iterates from the ranks that it has. In a round every
// vertex sends a share of its rank along each out-edge, and an and-gate tells it
// when the shares of all its in-edges have come. Package collective's tree over the cells
// sums up the round, and its top starts the next or stops. The host sends one message.
package pagerank

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/collective"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// App returns the application.
func App() streaming.App {
	return streaming.App{
		Name: "pagerank", Summary: "PageRank with damping 0.85, to within 1e-7", Rhizomes: true, Deletes: true, Params: params(), New: newProgram,
	}
}

// mass is rank in fixed point. Integer sums do not depend on the order in which
// messages arrive, so every chip and host finds the same ranks in the same rounds.
type mass uint64

const (
	whole     mass = 1 << 62
	tolerance      = 1e-7
	// fixedTolerance is for a fixed number of iterations, whose only error is rounding.
	fixedTolerance = 1e-9

	// settled is the change in one round, summed over the vertices, at which to stop.
	// The errors then add up to at most 0.85/0.15 times as much. Half of that is
	// too high and half too low, so no rank is off by more than 0.85e-7.
	settled = whole / 100_000_000 * 3
)

// damped returns 0.85 m.
func damped(m mass) mass { return m / 20 * 17 }

// phase is what a round is for.
type phase uint8

const (
	survey  phase = iota // find the dangling rank, which new edges have changed
	restart              // the same, with every rank made equal first
	iterate
)

// order is the message that starts a round.
type order struct {
	base      mass   // what each vertex gets whatever its in-edges
	iteration uint32 // from 1, since the survey
	phase     phase
}

// tally is the sum, over some vertices, of a round's change in rank and of the rank that has no out-edge.
type tally struct{ change, dangling mass }

// ranker is the application on a chip.
type ranker struct {
	variant    variant
	graph      vertexObjects
	divider    divider
	count      mass // of vertices
	vertices   *action.Field[vertex]
	iterations *action.Field[int] // in the top cell, since the chip started
	top        action.Address
	rounds     *collective.Rounds[order, tally]
	each       action.Branch

	link, unlink action.Action[rpvo.None]
	share        action.Action[mass]
}

// vertexObjects is an [rpvo.Graph], whatever data its edges have.
type vertexObjects interface {
	Insert(edge int) action.Message
	Delete(edge int) action.Message
	Root(vertex int) action.Address
	Roots() []action.Address
	Linked(c *action.Context) []action.Address
}

// divider shares a vertex's rank among its out-edges. Its methods run at the first root.
type divider interface {
	// survey learns what the out-edges now are, and ends by reporting the vertex.
	survey(c *action.Context, v *vertex, further []action.Address)
	isDangling(c *action.Context, v *vertex) bool
	// divide sends one share along each out-edge, and begins the round in each further root.
	divide(c *action.Context, v *vertex, further []action.Address)
}

// linkingSpec tells the target of each edge that is stored or removed.
func linkingSpec[E any](p *ranker) rpvo.Spec[rpvo.None, E] {
	return rpvo.Spec[rpvo.None, E]{
		Stored:   func(c *action.Context, e rpvo.Edge[E], _ rpvo.None) { p.link.Send(c, e.To, rpvo.None{}) },
		Removed:  func(c *action.Context, e rpvo.Edge[E]) { p.unlink.Send(c, e.To, rpvo.None{}) },
		Rhizomes: true,
	}
}

func newRanker(job *streaming.Job, v variant) (*ranker, error) {
	r := job.Chip.Registry()
	p := &ranker{variant: v, count: mass(job.Graph.Vertices()), iterations: action.NewField(r, 0), each: action.NewBranch(r)}
	p.vertices = action.NewField(r, vertex{rank: whole / p.count})
	p.link = action.New(r, "link", p.countInEdge)
	if job.Graph.Shrinks() {
		p.unlink = action.New(r, "unlink", p.forgetInEdge)
	}
	setUp := p.divideEqually
	if v.weighted {
		setUp = p.divideByWeight
	}
	if err := setUp(job); err != nil {
		return nil, err
	}
	tree := collective.NewTree(job.Chip, p.graph.Roots(), vertexBytes)
	p.top, p.rounds = tree.Top(), collective.NewRounds(tree, collective.Spec[order, tally]{
		Begin:   action.New(r, "begin", p.beginVertex),
		Combine: func(a, b tally) tally { return tally{a.change + b.change, a.dangling + b.dangling} },
		End:     p.endRound,
	})
	return p, nil
}

// endRound orders another round, unless the ranks have settled or the iterations are done.
func (p *ranker) endRound(c *action.Context, last order, sum tally) {
	more := last.iteration < p.variant.iterations
	if p.variant.iterations == 0 {
		more = last.phase != iterate || sum.change > settled
	}
	if more {
		c.Busy(3)
		*p.iterations.Of(c)++
		p.rounds.Start(c, order{(whole - damped(whole) + damped(sum.dangling)) / p.count, last.iteration + 1, iterate})
	}
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	v := variantOf(job)
	if err := v.checkWeights(job); err != nil {
		return nil, err
	}
	update, within := survey, tolerance
	if v.iterations > 0 {
		update, within = restart, fixedTolerance
	}
	p, err := newRanker(job, v)
	if err != nil {
		return nil, err
	}
	chip := job.Chip
	run := func(ctx context.Context, first phase) error {
		return chip.Run(ctx, sim.Messages(p.rounds.Message(order{phase: first})))
	}
	var upToDateAt int64 // the cycle
	return &streaming.Program{
		Insert: p.graph.Insert,
		Delete: p.graph.Delete,
		Update: func(ctx context.Context) error {
			if chip.Counts().Cycles == upToDateAt {
				return nil // the increment was empty
			}
			err := run(ctx, update)
			upToDateAt = chip.Counts().Cycles
			return err
		},
		Solve: func(ctx context.Context) error { return run(ctx, restart) },
		Answer: func() streaming.Answer {
			ranks := make([]float64, p.count)
			for v := range ranks {
				ranks[v] = float64(p.vertices.At(p.graph.Root(v)).rank) / float64(whole)
			}
			return streaming.Answer{Values: ranks, Summary: map[string]float64{"rounds": float64(*p.iterations.At(p.top))}}
		},
		Expected:  v.powerIteration,
		Tolerance: streaming.Tolerance{Absolute: within},
	}, nil
}
