// Package relax is the chip's side of BFS, shortest paths and connected components:
// asynchronous edge relaxation, in which each vertex's value only falls.
//
// It has one action and two diffusions, and uses only the public API:
//
//   - visit offers a value to an object, which takes it if it is lower than its own.
//   - spread follows a visit that lowered the value. It visits the object's ghosts and
//     the targets of its edges, unless the value has fallen again by then.
//   - edge follows the insert of an edge, and visits that edge's target.
//
// A stream that deletes edges needs more: see repair.go.
package relax

import (
	"context"
	"math"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// Value is a level, a label or a distance.
type Value interface{ uint32 | float64 }

// problem is one such algorithm, with values V and edge data E.
type problem[V Value, E any] struct {
	highest V // the value of a vertex that has been offered nothing
	step    V // what every edge adds to an offer, if edges have no data
	// If edges have data, data returns that of the stream's ith edge, and along what
	// a vertex of the given value offers along an edge.
	data       func(edge int) E
	along      func(value V, data E) V
	branchless bool
}

// Solver is a problem on a chip.
type Solver[V Value, E any] struct {
	*rpvo.Graph[V, E]
	// Visit offers a value to an object.
	Visit action.Action[V]
	// Repair brings the values up to date after an increment's deletions. It is nil if nothing needs that.
	Repair func(ctx context.Context) error

	job     *streaming.Job
	origins *action.Field[origin[V]] // nil without Repair
}

type offer[V any] struct {
	to    action.Address
	value V
}

// Unreached is the value, in an [Unweighted] solver, of a vertex that has been offered nothing.
const Unreached = math.MaxUint32

// Unweighted returns a solver in which every edge adds step to the value offered along it.
// With branchless, a visit stores every time, and does not branch on whether the value fell.
func Unweighted(job *streaming.Job, step uint32, branchless bool) (*Solver[uint32, rpvo.None], error) {
	return newSolver(job, problem[uint32, rpvo.None]{highest: Unreached, step: step, branchless: branchless})
}

// Weighted returns a solver in which an edge adds its weight. Values start at +Inf.
func Weighted(job *streaming.Job) (*Solver[float64, float64], error) {
	along := func(distance, weight float64) float64 { return distance + weight }
	return newSolver(job, problem[float64, float64]{highest: math.Inf(1), data: job.Graph.Weight, along: along})
}

// newSolver registers the actions and places the vertices, all at the highest value.
//
// The handlers are the simulator's hottest code. They are closures, instantiated in this package,
// because the compiler inlines package action's methods only where that is a direct import.
func newSolver[V Value, E any](job *streaming.Job, p problem[V, E]) (*Solver[V, E], error) {
	if job.Mode == streaming.Stream && job.Graph.Shrinks() {
		return newRepairer(job, p)
	}
	var (
		g        *rpvo.Graph[V, E]
		visit    action.Action[V]
		r        = job.Chip.Registry()
		eachEdge = action.NewBranch(r)

		highest, step, along = p.highest, p.step, p.along
	)

	spread := action.NewDiffusion(r, "spread",
		func(c *action.Context, value V) bool {
			c.Busy(1)
			return *g.Value(c) == value
		},
		func(c *action.Context, value V) {
			rpvo.Relay(c, g, visit, value)
			edges := g.Edges(c)
			eachEdge.Loop(c, len(edges))
			if along == nil {
				next := value + step
				for _, e := range edges {
					visit.Send(c, e.To, next)
				}
				return
			}
			for _, e := range edges {
				visit.Send(c, e.To, along(value, e.Data))
			}
		})

	onVisit := func(c *action.Context, value V) {
		c.Busy(1)
		if own := g.Value(c); c.Predicate(value < *own) {
			c.Busy(1)
			*own = value
			spread.Defer(c, value)
		}
	}
	if p.branchless {
		// This form is after Green, Dukhan and Vuduc. A conditional move picks the value
		// to store. The spread is written past the end of the queue either way, and a
		// conditional add takes it in. So the branch predictor sees nothing, and every
		// visit takes the cycles and the write of one that worked.
		onVisit = func(c *action.Context, value V) {
			c.Busy(2)
			own := g.Value(c)
			fell := value < *own
			*own = min(*own, value)
			if fell { // the conditional add
				spread.Defer(c, value)
			}
		}
	}
	visit = action.New(r, "visit", onVisit)

	newEdge := action.NewDiffusion(r, "edge", nil, func(c *action.Context, o offer[V]) { visit.Send(c, o.to, o.value) })
	spec := rpvo.Spec[V, E]{Initial: highest, Data: p.data, Merge: func(a, b V) V { return min(a, b) }, Rhizomes: true}
	if job.Mode == streaming.Stream {
		spec.Stored = func(c *action.Context, e rpvo.Edge[E], value V) {
			newEdge.DeferIf(c, value != highest, offer[V]{e.To, value + step})
		}
		if along != nil {
			spec.Stored = func(c *action.Context, e rpvo.Edge[E], value V) {
				newEdge.DeferIf(c, value != highest, offer[V]{e.To, along(value, e.Data)})
			}
		}
	}
	g, err := rpvo.New(job.Chip, job.Graph, job.Root, spec)
	if err != nil {
		return nil, err
	}
	return &Solver[V, E]{Graph: g, Visit: visit, job: job}, nil
}

// Start gives a vertex the value that it has with no offers.
func (s *Solver[V, E]) Start(vertex int, value V) {
	if s.Set(vertex, value); s.origins != nil {
		for root := range s.Objects(vertex) {
			s.origins.At(root).base = value
		}
	}
}

// SolveFromRoot forgets every value, and finds them again by offering 0 to the job's root.
func (s *Solver[V, E]) SolveFromRoot(ctx context.Context) error {
	s.Reset()
	return s.job.Chip.Run(ctx, sim.Messages(s.Visit.Message(s.Root(s.job.Root), 0)))
}
