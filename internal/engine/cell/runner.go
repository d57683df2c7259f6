package cell

import (
	"fmt"
	"reflect"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// maxBusy bounds the extra cycles of one step.
const maxBusy = 1 << 30

// Runner is one host thread's context. It takes the steps of some rows of cells,
// and owns the memory of their queues, so that several can run side by side.
type Runner struct {
	layout
	machine   *Machine
	states    []State
	quotas    []*uint8
	pool      pool
	capacity  int64 // of a cell's memory, in bytes
	acks      bool
	predicts  bool
	histories *histories // nil unless a probe needs them
	hooked    bool       // there are acks or histories, so that a send tests one flag for both

	// The step under way.
	self       Address
	cell, slot uint32
	touched    Regions // by all the batch's steps so far
	failed     uint32  // 1 once its predicate has failed
	state      *State
	code       *Code

	cycle       int64
	fault       *Fault
	terminated  int64
	failures    int64 // of predicates, in the batch under way
	parkedTypes []reflect.Type
	made        []offspring // since the owners were last asked for

	counts, checkpoint counts // now, and when the cycle began

	single  [1]Message // the step that [Runner.Act] and its like are taking
	batches cycleBatches
}

// NewRunner returns a runner for some of a machine's cells.
func (m *Machine) NewRunner() *Runner {
	r := padded.New(Runner{
		layout: m.layout, machine: m, states: m.states, quotas: m.quotas,
		capacity: m.spec.MemoryBytes, acks: m.spec.Acks, hooked: m.spec.Acks, predicts: m.spec.Predict,
	})
	r.pool.grow(2048) // so that even the links of two runners lie far apart
	m.runners = append(m.runners, r)
	return r
}

// BeginRun forgets that the terminator fired in the run before, and how that left its pool.
func (r *Runner) BeginRun() {
	r.terminated = 0
	r.pool.rewind()
}

// BeginCycle dates the steps that follow.
func (r *Runner) BeginCycle(cycle int64) {
	r.cycle = cycle
	r.counts.copyTo(&r.checkpoint, len(r.machine.actions.list))
}

// Begin makes a message's object the one that a handler reaches.
func (r *Runner) Begin(m *Message) {
	r.self, r.cell, r.slot = m.to, uint32(m.to)&r.cellMask-1, uint32(m.to)>>(r.cellBits%32) // spelt out, to be inlined
	r.state, r.failed = unchecked.At(r.states, r.cell), 0
}

// Limits tell the steps that need [Runner.Inspect] from the many that do not.
type Limits struct {
	bytes int64
	busy  uint64
}

// Limits returns limits that are also exceeded by a step of more than so many extra cycles.
func (r *Runner) Limits(busy uint32) Limits {
	if r.acks { // every step needs inspection
		return Limits{bytes: -1}
	}
	return Limits{r.capacity, min(uint64(busy), maxBusy)}
}

// Exceeds reports whether the step that a cell took in this cycle went beyond some limits.
func (s *State) Exceeds(l Limits) bool { return s.bytes() > l.bytes || uint64(s.busy) > l.busy }

// Inspect sees to a step's acks and limits, before it is finished.
func (r *Runner) Inspect(cell uint32) {
	s := &r.states[cell]
	if r.acks {
		r.disengage(cell)
	}
	r.audit(cell)
	if uint64(s.busy) > maxBusy {
		r.Fail(cell, fmt.Errorf("%s: a step was given %d extra cycles; it can have 0 to %d", r.machine.Describe(cell), s.busy, maxBusy))
		s.busy = 0
	}
}

// Finish ends a cell's step, and returns the extra cycles that it owes.
func (s *State) Finish() (busy uint32) {
	busy, s.busy = uint32(s.busy), 0
	return busy
}

func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}
