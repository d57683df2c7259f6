package cell

import (
	"fmt"
	"math"
)

// maxBusy bounds the extra cycles of one step.
const maxBusy = 1 << 30

// bounds is how much a cell can hold without a new peak or a fault. Most steps stay within them, and need
// no audit. They may be too low, which costs only time, so they start at zero and fit in the cell's cache line.
type bounds struct {
	bytes              uint32
	diffusions, outbox uint16
}

// auditAndBound is [Runner.audit] for a cell that may have left its bounds.
func (r *Runner) auditAndBound(cell uint32) {
	r.audit(cell)
	most := Peaks{Bytes: r.capacity, Diffusions: math.MaxUint32, Outbox: math.MaxUint32}
	if r.machine.peaks != nil {
		most = r.machine.peaks[cell]
	}
	r.states[cell].audited = bounds{
		uint32(min(most.Bytes, r.capacity, math.MaxUint32)), uint16(min(most.Diffusions, math.MaxUint16)), uint16(min(most.Outbox, math.MaxUint16)),
	}
}

// BusyLimit returns the limit for [State.Exceeds] that lets a step have so many extra cycles.
func (r *Runner) BusyLimit(busy uint32) uint64 {
	if r.acks { // every step needs inspection
		return 0
	}
	return min(uint64(busy), maxBusy) + 1
}

// Exceeds reports whether the step that a cell took in this cycle needs [Runner.Inspect].
func (s *State) Exceeds(busyLimit uint64) bool {
	return s.bytes() > int64(s.audited.bytes) || uint64(s.busy) >= busyLimit ||
		s.Diffusions.length > uint32(s.audited.diffusions) || s.Outbox.length > uint32(s.audited.outbox)
}

// Inspect sees to a step's acks, peaks and limits, before it is finished.
func (r *Runner) Inspect(cell uint32) {
	s := &r.states[cell]
	if r.acks {
		r.disengage(cell)
	}
	r.auditAndBound(cell)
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
