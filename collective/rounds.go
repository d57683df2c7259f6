package collective

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/lco"
)

// Spec is what an application does in a round, with orders of type O and reports of type T.
type Spec[O, T any] struct {
	// Begin is sent to each member with the round's order. The member must then call [Rounds.Report]
	// exactly once, in that action or in a later one.
	Begin action.Action[O]
	// Combine joins two reports. Their order is not fixed, and the zero T must change nothing.
	Combine func(a, b T) T
	// End runs at the top cell once every member has reported. It keeps what the host is to
	// read in a field, and may call [Rounds.Start] for another round.
	End func(c *action.Context, order O, total T)
}

// Rounds takes an order down a tree to its members, and reduces their reports on the way back up.
// One round alone is a reduction. Only one can be under way at a time.
//
// It registers the actions "round", which adds a cycle, and "report", which adds two.
type Rounds[O, T any] struct {
	tree   *Tree
	spec   Spec[O, T]
	states *action.Field[round[O, T]]
	open   action.Action[O]
	report action.Action[T]
}

// round is a cell's part in the round under way.
type round[O, T any] struct {
	gate  lco.Gate
	order O
	sum   T
}

// NewRounds registers rounds on a tree.
func NewRounds[O, T any](tree *Tree, spec Spec[O, T]) *Rounds[O, T] {
	registry := tree.chip.Registry()
	r := &Rounds[O, T]{tree: tree, spec: spec, states: action.NewField(registry, round[O, T]{})}
	r.open = action.New(registry, "round", r.onOpen)
	r.report = action.New(registry, "report", r.onReport)
	return r
}

// Message returns the message with which the host starts a round.
func (r *Rounds[O, T]) Message(order O) action.Message { return r.open.Message(r.tree.Top(), order) }

// Start starts a round, from any handler.
func (r *Rounds[O, T]) Start(c *action.Context, order O) { r.open.Send(c, r.tree.Top(), order) }

// Report is a member's answer to the round. It must be called in the member's cell.
func (r *Rounds[O, T]) Report(c *action.Context, report T) {
	r.report.Send(c, c.CellAddress(c.Cell()), report)
}

func (r *Rounds[O, T]) onOpen(c *action.Context, order O) {
	c.Busy(1)
	n, state := r.tree.enter(c), r.states.Of(c)
	var nothing T
	state.order, state.sum = order, nothing
	if state.gate.Arm(len(n.cells) + len(n.members)) { // only a tree with no member has a node with no child
		r.spec.End(c, order, nothing)
	}
	for _, cell := range n.cells {
		r.open.Send(c, cell, order)
	}
	for _, member := range n.members {
		r.spec.Begin.Send(c, member, order)
	}
}

func (r *Rounds[O, T]) onReport(c *action.Context, report T) {
	c.Busy(2)
	parent, state := r.tree.nodes.Of(c).parent, r.states.Of(c)
	switch state.sum = r.spec.Combine(state.sum, report); {
	case !state.gate.Signal():
	case parent != 0:
		r.report.Send(c, parent, state.sum)
	default:
		r.spec.End(c, state.order, state.sum)
	}
}
