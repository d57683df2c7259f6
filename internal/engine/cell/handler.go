package cell

import (
	"errors"
	"fmt"
)

// These are the operations of a handler, on the cell whose step is under way. One
// that is misused panics with an error, which becomes the fault of the step.

// Machine returns the machine that the runner belongs to.
func (r *Runner) Machine() *Machine { return r.machine }

// Self returns the object that the step is for.
func (r *Runner) Self() Address { return r.self }

// Cell returns the id of the cell.
func (r *Runner) Cell() int { return int(r.cell) }

// Cycle returns the cycle of the step.
func (r *Runner) Cycle() int64 { return r.cycle }

// Busy adds to the cycles that the step costs.
func (r *Runner) Busy(cycles int) { r.state.busy += int64(cycles) }

// Predicate returns holds, and counts the action as not having worked if it is false.
func (r *Runner) Predicate(holds bool) bool {
	failed := bit(!holds) &^ r.failed
	r.failed, r.failures = r.failed|failed, r.failures+int64(failed)
	return r.Test(holds)
}

// Test returns holds, which is the outcome of a predicate or of a diffusion's test.
func (r *Runner) Test(holds bool) bool {
	if r.predicts {
		r.predict(r.code.branch, holds)
	}
	return holds
}

// Rand returns the next number of the cell's own generator.
func (r *Runner) Rand() uint64 { return r.machine.random[r.cell].Uint64() }

// Reserve adds to the bytes that the cell's objects take.
func (r *Runner) Reserve(bytes int) {
	if charged := r.state.held - messageBytes*int64(r.machine.parked[r.cell]); int64(bytes) < -charged {
		panic(fmt.Errorf("Reserve(%d) would give back more than the %d bytes that the cell's objects are charged", bytes, charged))
	}
	r.state.charge(bytes)
}

// NewObject makes an object in the cell.
func (r *Runner) NewObject(bytes int) Address {
	address := r.reuseObject(bytes)
	if address == 0 {
		var err error
		if address, err = r.machine.newObject(r.cell, bytes); err != nil {
			panic(err)
		}
	}
	r.counts.Objects++
	r.made = append(r.made, offspring{address, r.self})
	return address
}

// Within runs part of a step with another of the cell's objects as the current one.
func (r *Runner) Within(object Address, part func()) {
	self := r.self
	defer func() { r.self, r.slot = self, r.slotOf(self) }()
	r.self, r.slot = object, r.slotOf(object)
	part()
}

// Post adds a message to the outbox, and returns it for its payload to be set.
func (r *Runner) Post(to Address, action Opcode) *Message {
	if len(r.pool.free) <= 0 || r.hooked || !r.canSend(to, action) {
		return r.postSlowly(to, action)
	}
	added := r.pool.takeOne()
	r.pool.next.push(&r.state.Outbox, added, Untested)
	return r.pool.fill(added, to, uint32(action.kind())|r.cell<<kindBits)
}

// postSlowly has all of [Runner.Post]'s calls, so that its usual path keeps everything in registers.
func (r *Runner) postSlowly(to Address, action Opcode) *Message {
	if !r.canSend(to, action) {
		panic(errors.New("it sent " + r.machine.misaddressed(to, action)))
	}
	added := r.pool.push(&r.state.Outbox)
	r.noteMade(added, r.self)
	r.expectAck()
	return r.pool.fill(added, to, uint32(action.kind())|r.cell<<kindBits)
}

func (r *Runner) canSend(to Address, action Opcode) bool {
	return r.machine.actions.has(action) && r.cellOf(to) < uint32(len(r.states))
}

// misaddressed describes a message that cannot be sent.
func (m *Machine) misaddressed(to Address, action Opcode) string {
	if !m.actions.has(action) {
		return unregistered("an action", action)
	}
	return fmt.Sprintf("%q to %d, an address that no object has", m.actions.list[action.kind()].Name, to)
}

// Admit makes a message of the host's one that an IO cell sends, and reports whether it can be sent.
func (m *Machine) Admit(message *Message, gateway uint32) bool {
	if !m.actions.has(Opcode(message.tag)) || !m.OnChip(message.to) {
		return false
	}
	message.tag = uint32(Kind(message.tag)) | gateway<<kindBits | fromIO
	return true
}

// Refusal says why a message was not admitted.
func (m *Machine) Refusal(message *Message) error {
	return errors.New("it is " + m.misaddressed(message.to, Opcode(message.tag)))
}

// Verdict is what is known of a diffusion's test when it is deferred.
type Verdict uint32

// The verdicts.
const (
	Untested Verdict = 0
	Wanted   Verdict = alwaysWanted
	Unwanted Verdict = neverWanted
)

// Defer queues a diffusion for the object, and returns it for its payload to be set.
func (r *Runner) Defer(diffusion Opcode, verdict Verdict) *Message {
	if len(r.pool.free) <= 0 || r.hooked || !r.machine.diffusions.has(diffusion) {
		r.prepareToDefer(diffusion)
	}
	s := r.state
	r.catchUp(r.cell, s)
	s.turns -= doubt(link(verdict))
	r.renewQuota(r.cell, s)
	added := r.pool.takeOne()
	r.pool.next.push(&s.Diffusions, added, verdict)
	return r.pool.fill(added, r.self, uint32(diffusion.kind()))
}

// prepareToDefer has all of [Runner.Defer]'s calls, as postSlowly has Post's.
func (r *Runner) prepareToDefer(diffusion Opcode) {
	if !r.machine.diffusions.has(diffusion) {
		panic(errors.New("it deferred " + unregistered("a diffusion", diffusion)))
	}
	r.pool.ensureFree()
	r.noteMade(r.pool.free[len(r.pool.free)-1], r.self)
}

// EndPrune ends the test of a prune step. It moves the cell's oldest diffusion to the back, or else drops it.
func (r *Runner) EndPrune(wanted bool) {
	if q := &r.state.Diffusions; r.Test(wanted) {
		q.newest = r.pool.next.oldest(q) & nodeMask
		return
	}
	r.dropOldest(r.cell)
}
