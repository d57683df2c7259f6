package cell

import (
	"reflect"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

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
	r.batches.acted = padded.Make[uint32](1024)[:0]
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
	r.cycle, r.batches.acted = cycle, r.batches.acted[:0]
	r.counts.copyTo(&r.checkpoint, len(r.machine.actions.list))
}

// Begin makes a message's object the one that a handler reaches.
func (r *Runner) Begin(m *Message) {
	r.self, r.cell, r.slot = m.to, uint32(m.to)&r.cellMask-1, uint32(m.to)>>(r.cellBits%32) // spelt out, to be inlined
	r.state, r.failed = unchecked.At(r.states, r.cell), 0
}

func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}
