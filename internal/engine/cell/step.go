package cell

import (
	"fmt"
	"slices"
)

// These take one cell's step at a time, for the reference engine.

// Arrive adds a message to the action queue of its cell.
func (r *Runner) Arrive(m *Message) {
	cell := r.cellOf(m.to)
	added := r.pool.push(&r.states[cell].Actions)
	m.CopyTo(&r.pool.messages[added])
	if h := r.histories; h != nil {
		*h.queued.of(added) = h.inHand
	}
	r.audit(cell)
}

// Send takes the oldest message out of a cell's outbox.
func (r *Runner) Send(cell uint32, into *Message) { r.takeOldest(&r.states[cell].Outbox, into) }

// Act runs a cell's oldest action, and returns the extra cycles that the cell owes.
func (r *Runner) Act(cell uint32) (busy uint32) {
	s, m := &r.states[cell], &r.single[0]
	r.takeOldest(&s.Actions, m)
	s.ran++
	if !r.isStray(m) {
		r.runActions(m.Kind(), r.single[:])
	}
	return r.endStep(cell)
}

// Diffuse tests a cell's oldest diffusion and, if it is wanted, has it send. It returns what [Runner.Act] does.
func (r *Runner) Diffuse(cell uint32) (busy uint32) {
	s, m := &r.states[cell], &r.single[0]
	verdict := r.pool.next.oldest(&s.Diffusions)
	s.turns += doubt(verdict)
	if r.takeOldest(&s.Diffusions, m); verdict&neverWanted == 0 {
		code := &r.machine.diffusions.list[m.Kind()]
		r.run(code, code.Run, r.single[:])
	}
	return r.endStep(cell)
}

// Prune tests a cell's oldest diffusion, and drops it or moves it to the back. It returns what [Runner.Act] does.
func (r *Runner) Prune(cell uint32) (busy uint32) {
	q, m := &r.states[cell].Diffusions, &r.single[0]
	oldest := r.pool.next.oldest(q)
	*m = r.pool.messages[oldest&nodeMask]
	switch r.noteStep(oldest & nodeMask); Verdict(oldest &^ nodeMask) {
	case Wanted:
		q.newest = oldest & nodeMask
	case Unwanted:
		r.dropOldest(cell)
	default:
		code := &r.machine.diffusions.list[m.Kind()]
		r.run(code, code.Prune, r.single[:])
	}
	return r.endStep(cell)
}

func (r *Runner) takeOldest(q *Queue, into *Message) {
	oldest := r.pool.pop(q)
	r.pool.messages[oldest].CopyTo(into)
	r.noteStep(oldest)
}

func (r *Runner) endStep(cell uint32) (busy uint32) {
	r.Inspect(cell)
	return r.states[cell].Finish()
}

// The rest is shared with the batches.

// isStray reports whether an action's object does not exist, and notes the fault.
func (r *Runner) isStray(m *Message) bool {
	if r.machine.Exists(m.to) {
		return false
	}
	cell, sender := r.cellOf(m.to), r.machine.Describe(m.Sender())
	if m.FromIO() {
		sender = "the host"
	}
	r.Fail(cell, fmt.Errorf("%s: %q was sent to an object that does not exist, at address %d, by %s",
		r.machine.Describe(cell), r.machine.actions.list[m.Kind()].Name, m.to, sender))
	return true
}

// runActions runs some actions of one kind, each at a different cell, and counts them.
func (r *Runner) runActions(kind Kind, actions []Message) {
	code := &r.machine.actions.list[kind]
	r.failures = 0
	r.run(code, code.Run, actions)
	r.counts.kinds[kind].Ran += int64(len(actions))
	r.counts.kinds[kind].Failed += r.failures
	if r.acks {
		r.acknowledgeAll(actions)
	}
}

// run takes some steps of one kind, with one of its handlers. After a panic it goes on with the next cell's.
func (r *Runner) run(code *Code, handler Handler, steps []Message) {
	r.code, r.touched = code, 0
	for !r.guard(handler, steps) {
		steps = steps[1+slices.IndexFunc(steps, func(m Message) bool { return m.to == r.self }):]
	}
}

// dropOldest prunes a cell's oldest diffusion.
func (r *Runner) dropOldest(cell uint32) {
	s := &r.states[cell]
	s.turns += doubt(r.pool.next.oldest(&s.Diffusions))
	r.pool.pop(&s.Diffusions)
	r.renewQuota(cell, s)
}
