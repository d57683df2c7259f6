package cell

import (
	"reflect"
	"slices"
)

// These are the operations of a handler, on the cell whose step is under way.

// Machine returns the machine that the core belongs to.
func (c *Core) Machine() *Machine { return c.machine }

// Self returns the object that the step is for.
func (c *Core) Self() Address { return c.self }

// Site returns the site of the cell.
func (c *Core) Site() uint32 { return c.site }

// Cell returns the id of the cell.
func (c *Core) Cell() int { return int(c.machine.ids[c.site]) }

// Busy adds to the cycles that the step costs.
func (c *Core) Busy(cycles int) { c.state.busy += int64(cycles) }

// Predicate returns holds, and counts the action as idle if it is false.
func (c *Core) Predicate(holds bool) bool {
	failed := bit(!holds) &^ c.idle
	c.idle, c.idles = c.idle|failed, c.idles+int64(failed)
	return c.Test(holds)
}

// Test returns holds, which is the outcome of a predicate or of a diffusion's test.
func (c *Core) Test(holds bool) bool { return c.If(c.branch, holds) }

// Rand returns the next number of the cell's own generator.
func (c *Core) Rand() uint64 { return c.machine.random[c.site].Uint64() }

// Reserve adds to the bytes that the cell's objects take.
func (c *Core) Reserve(bytes int) { c.state.held += int64(bytes) }

// NewObject makes an object in the cell.
func (c *Core) NewObject(bytes int) Address {
	address, err := c.machine.newObject(c.site, bytes)
	if err != nil {
		c.Fail(c.site, err)
	}
	c.made++
	return address
}

// Post adds a message to the outbox, and returns it for its payload to be set.
func (c *Core) Post(to Address, kind Kind) *Message {
	m := c.pool.push(&c.state.Outbox, 0)
	m.to, m.tag = to, uint32(kind)|c.site<<kindBits
	if c.acks {
		c.machine.debts[c.site].unanswered++
	}
	return m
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
func (c *Core) Defer(kind Kind, verdict Verdict) *Message {
	m := c.pool.push(&c.state.Diffusions, uint32(verdict))
	m.to, m.tag = c.self, uint32(kind)
	return m
}

// FirstToPark reports, once for each type, that the core has not parked one yet.
func (c *Core) FirstToPark(t reflect.Type) bool {
	if slices.Contains(c.parkable, t) {
		return false
	}
	c.parkable = append(c.parkable, t)
	return true
}

// Park adds an entry to one of the cell's waitlists, and returns it for its payload to be set.
func (c *Core) Park(list *Queue) *Message {
	c.countParked(1)
	return c.pool.push(list, 0)
}

// Unpark removes the oldest entry of a waitlist. It is good until the next operation.
func (c *Core) Unpark(list *Queue) *Message {
	c.countParked(-1)
	return c.pool.pop(list)
}

func (c *Core) countParked(more int) {
	c.parked += more
	c.machine.parked[c.site] += uint32(more)
	c.Reserve(more * messageBytes)
}
