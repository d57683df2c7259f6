package cell

import (
	"fmt"
	"reflect"

	"github.com/ccasim/ccasim/internal/prefetch"
)

// maxBusy bounds the extra cycles of one step.
const maxBusy = 1 << 30

// Counts is what the cells on one core have done.
type Counts struct {
	Ran, Idle              [1 << kindBits]int64 // by kind of action; idle ones failed their predicate
	Branches, BranchMisses int64
}

// Core takes the steps of a fixed set of cells, one cell at a time. It owns the
// memory of their queues, so cores can run side by side.
type Core struct {
	machine *Machine
	states  []State
	pool    pool
	// auditAbove is the size from which a cell's memory needs a closer look.
	auditAbove int64

	// The step under way.
	self       Address
	site, slot uint32
	touched    Regions
	state      *State
	branch     Branch // that Predicate stands for
	idle       bool
	busy       int

	fault      error
	faultSite  uint32
	terminated bool
	parked     int
	parkable   []reflect.Type
	made       int64 // objects
	counts     Counts
	guesses    guesses
	wanted     prefetch.List
}

// NewCore returns a core for some of a machine's cells.
func (m *Machine) NewCore() *Core {
	c := &Core{machine: m, states: m.states, auditAbove: m.spec.MemoryBytes}
	if m.peaks != nil {
		c.auditAbove = -1
	}
	return c
}

// Deliver adds a message to the action queue of its cell.
func (c *Core) Deliver(m *Message) (site uint32, s *State) {
	site = c.machine.Site(m.to)
	s = &c.states[site]
	*c.pool.push(&s.Actions, 0) = *m
	if s.bytes() > c.auditAbove {
		c.audit(site)
	}
	return site, s
}

// TakeOutgoing moves the oldest message of a cell's outbox to m.
func (c *Core) TakeOutgoing(site uint32, m *Message) *State {
	s := &c.states[site]
	*m = *c.pool.pop(&s.Outbox)
	c.foreseeNext(&s.Outbox)
	return s
}

// Act runs a cell's oldest action, and returns the extra cycles that it owes.
func (c *Core) Act(site uint32) (s *State, busy uint32) {
	s = &c.states[site]
	m := c.pool.pop(&s.Actions)
	c.foreseeNext(&s.Actions)
	kind := m.kind()
	action := &c.machine.actions[kind]
	c.begin(site, s, m.to, action.predicate)
	if c.slot > s.objects {
		panic(fmt.Errorf("%q was sent to an object that does not exist", action.name))
	}
	if c.machine.debts == nil {
		action.run(c, m)
	} else {
		c.actOwing(action.run, m)
	}
	c.guesses.act[kind] = c.touched
	s.ran++
	c.counts.Ran[kind]++
	c.counts.Idle[kind] += int64(bit(c.idle))
	return s, c.end()
}

// Diffuse tests a cell's oldest diffusion, and sends its messages if it is wanted.
func (c *Core) Diffuse(site uint32) (s *State, busy uint32) {
	s = &c.states[site]
	wanted := c.test(site, s, c.pool.oldest(&s.Diffusions))
	m := c.pool.pop(&s.Diffusions)
	c.foreseeNext(&s.Diffusions)
	if kind := m.kind(); wanted {
		c.machine.diffusions[kind].emit(c, m)
		c.guesses.diffuse[kind] = c.touched
	}
	return s, c.end()
}

// Prune tests a cell's oldest diffusion, and drops it or moves it to the back.
// It reports whether the cell's queues or busy count may have changed.
func (c *Core) Prune(site uint32) (s *State, busy uint32, changed bool) {
	s = &c.states[site]
	oldest := c.pool.oldest(&s.Diffusions)
	if c.pool.links[oldest]&alwaysWanted != 0 {
		s.Diffusions.newest = oldest
		return s, 0, false
	}
	if c.test(site, s, oldest) {
		s.Diffusions.newest = oldest
	} else {
		c.pool.pop(&s.Diffusions)
	}
	return s, c.end(), true
}

// test begins the step of a diffusion, and reports whether it is still wanted.
func (c *Core) test(site uint32, s *State, diffusion node) bool {
	m := &c.pool.messages[diffusion]
	kind := &c.machine.diffusions[m.kind()]
	c.begin(site, s, m.to, kind.test)
	if verdict := c.pool.links[diffusion]; verdict&(alwaysWanted|neverWanted) != 0 {
		return verdict&alwaysWanted != 0
	}
	return c.If(kind.test, kind.wanted(c, m))
}

func (c *Core) begin(site uint32, s *State, self Address, branch Branch) {
	c.self, c.site, c.state, c.branch, c.idle, c.busy = self, site, s, branch, false, 0
	c.slot, c.touched = c.machine.Slot(self), 0
}

func (c *Core) end() (busy uint32) {
	if c.machine.debts != nil {
		c.settle()
	}
	if c.state.bytes() > c.auditAbove {
		c.audit(c.site)
	}
	if uint(c.busy) > maxBusy {
		panic(fmt.Errorf("a step was given %d extra cycles; it can have 0 to %d", c.busy, maxBusy))
	}
	return uint32(c.busy)
}

func (c *Core) audit(site uint32) {
	if err := c.machine.audit(site); err != nil {
		c.Fail(site, err)
	}
}

// Fail ends the run after this cycle. Of several faults the lowest site's is
// kept, so that the report does not depend on the order of work.
func (c *Core) Fail(site uint32, err error) {
	if c.fault == nil || site < c.faultSite {
		c.fault, c.faultSite = err, site
	}
}

// Fault returns the error that a cell has met, if any.
func (c *Core) Fault() error { return c.fault }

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
