package cell

import (
	"fmt"
	"reflect"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// maxBusy bounds the extra cycles of one step.
const maxBusy = 1 << 30

// Counts is what the cells on one core have done.
type Counts struct {
	Ran, Idle              [1 << kindBits]int64 // by kind of action; idle ones failed their predicate
	Branches, BranchMisses int64
}

// Core takes the steps of a fixed set of cells. It owns the memory of their
// queues, so cores can run side by side.
type Core struct {
	machine            *Machine
	states             []State
	siteBits, siteMask uint32
	pool               pool
	// auditAbove is the size from which a cell's memory needs a closer look.
	auditAbove int64
	acks       bool
	predicts   bool

	// The step under way.
	self       Address
	site, slot uint32
	touched    Regions
	idle       uint32 // 1 once its predicate has failed
	state      *State
	branch     Branch // that Predicate stands for

	cycle      int64 // counts calls of NextCycle
	fault      *Fault
	terminated int64
	idles      int64 // in the batch under way
	parked     int
	parkable   []reflect.Type
	made       int64 // objects
	counts     Counts

	actions, diffusions batches
	tests               batch     // of prunes, whatever their kinds
	acting, untested    []uint32  // sites
	addresses           []uintptr // to ask for
	nodes               []node    // that were last asked for
}

// NewCore returns a core for some of a machine's cells.
func (m *Machine) NewCore() *Core {
	c := padded.New(Core{
		machine: m, states: m.states, siteBits: m.siteBits, siteMask: m.siteMask,
		auditAbove: m.spec.MemoryBytes, acks: m.spec.Acks, predicts: m.spec.Predict,
	})
	if m.peaks != nil {
		c.auditAbove = -1
	}
	return c
}

// Begin makes a message's object the one that a handler reaches.
func (c *Core) Begin(m *Message) {
	c.self, c.site, c.slot = m.to, uint32(m.to)&c.siteMask, uint32(m.to)>>(c.siteBits%32)
	c.state, c.touched, c.idle = unchecked.At(c.states, c.site), 0, 0
}

// Unusual reports whether the step that a cell took in this cycle needs [Core.Inspect].
func (c *Core) Unusual(s *State) bool {
	return c.acks || s.bytes() > c.auditAbove || uint64(s.busy) > maxBusy
}

// Finish ends a cell's step, and returns the extra cycles that it owes.
func (s *State) Finish() (busy uint32) {
	busy, s.busy = uint32(s.busy), 0
	return busy
}

// Inspect sees to a step's acks and limits, before it is finished.
func (c *Core) Inspect(site uint32) {
	s := &c.states[site]
	if c.acks {
		c.settle(site)
	}
	if s.bytes() > c.auditAbove {
		c.audit(site)
	}
	if uint64(s.busy) > maxBusy {
		c.Fail(site, fmt.Errorf("%s: a step was given %d extra cycles; it can have 0 to %d", c.machine.Describe(site), s.busy, maxBusy))
	}
}

func (c *Core) audit(site uint32) {
	if err := c.machine.audit(site); err != nil {
		c.Fail(site, err)
	}
}

// Fault is an error that ends a run.
type Fault struct {
	Err   error
	Cycle int64 // as [Core.NextCycle] counts them
	site  uint32
}

// Before orders faults so that the first does not depend on the order of work. nil comes last.
func (f *Fault) Before(other *Fault) bool {
	return f != nil && (other == nil || f.Cycle < other.Cycle || f.Cycle == other.Cycle && f.site < other.site)
}

// NextCycle dates the faults that follow.
func (c *Core) NextCycle() { c.cycle++ }

// Start begins a run, whose first cycle the next call of [Core.NextCycle] starts.
func (c *Core) Start(cycle int64) { c.cycle, c.terminated = cycle-1, 0 }

// Fail notes a fault at a site.
func (c *Core) Fail(site uint32, err error) {
	if fault := (&Fault{err, c.cycle, site}); fault.Before(c.fault) {
		c.fault = fault
	}
}

// Fault returns the first fault of the core's cells, if there is one.
func (c *Core) Fault() *Fault { return c.fault }

// Counts returns the core's counts, for the host to read or reset.
func (c *Core) Counts() *Counts { return &c.counts }

// Parked returns how many messages wait in the waitlists of the core's cells.
func (c *Core) Parked() int { return c.parked }

// Made returns how many objects the core's cells have made.
func (c *Core) Made() int64 { return c.made }

func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}
