package cell

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// Cells do not affect one another within a cycle, so their steps can be taken in
// any order. They are gathered by kind first: then the host can ask for all their
// memory at once, and has no need to guess which handler comes next.
//
// The loops here make no calls, which lets the compiler keep them in registers.
// What is rare is noted, and seen to afterwards.

// batch is this cycle's steps of one kind.
type batch struct {
	room    []Message
	count   uint32
	touched Regions // by the last step of the kind
}

func (b *batch) messages() []Message { return b.room[:b.count] }

// batches is by kind.
type batches [1 << kindBits]batch

// reserve makes room in empty batches for so many steps each.
func (all *batches) reserve(kinds, steps int) {
	for kind := range kinds {
		all[kind].room = padded.Sized(all[kind].room, steps)
	}
}

// Deliver adds some messages of a table to the action queues of their cells.
func (c *Core) Deliver(table []Message, indexes []uint32) {
	nodes := c.pool.take(len(indexes))[:len(indexes)]
	var most int64
	for i, index := range indexes {
		m := unchecked.At(table, index)
		s := unchecked.At(c.states, uint32(m.to)&c.siteMask)
		m.CopyTo(unchecked.At(c.pool.messages, nodes[i]))
		c.pool.next.push(&s.Actions, nodes[i])
		most = max(most, s.bytes())
	}
	if most > c.auditAbove {
		for _, index := range indexes {
			c.audit(c.machine.Site(table[index].to))
		}
	}
}

// TakeOutgoing moves the oldest message of some cells' outboxes to places in a table.
// It counts as the cell's until [State.Sent], since the cycle's arrivals come before its step.
func (c *Core) TakeOutgoing(sites []uint32, table []Message, indexes []uint32) {
	nodes := c.pool.give(len(sites))[:len(sites)]
	for i, site := range sites {
		nodes[i] = c.pool.next.unlink(&unchecked.At(c.states, site).Outbox) & nodeMask
	}
	for i, index := range indexes[:len(nodes)] {
		unchecked.At(c.pool.messages, nodes[i]).CopyTo(unchecked.At(table, index))
	}
}

// Sent ends the step of a cell whose message was taken.
func (s *State) Sent() { s.Outbox.length-- }

// GatherActions takes, for [Core.RunActions], the oldest action of some cells, and
// some messages of a table that have come to empty queues. It returns all those cells.
func (c *Core) GatherActions(sites []uint32, table []Message, prompt []uint32) []uint32 {
	steps := len(sites) + len(prompt)
	c.actions.reserve(len(c.machine.actions), steps)
	c.acting = padded.Sized(c.acting, steps)
	nodes := c.pool.give(len(sites))[:len(sites)]
	for i, site := range sites {
		nodes[i] = c.pool.next.pop(&unchecked.At(c.states, site).Actions) & nodeMask
	}
	c.sortActions(c.pool.messages, nodes, c.acting)
	c.sortActions(table, prompt, c.acting[len(sites):])
	for kind := range c.machine.actions {
		c.foreseeObjects(&c.actions[kind])
	}
	stray, most := c.countActions()
	if stray {
		c.dropStrays()
	}
	if most+messageBytes > c.auditAbove {
		for _, site := range c.acting[len(sites):] {
			c.states[site].Actions.length++ // as it was for a moment
			c.audit(site)
			c.states[site].Actions.length--
		}
	}
	return c.acting
}

// sortActions copies some messages to the batches of their kinds, and lists their addresses.
func (c *Core) sortActions(table []Message, indexes, addresses []uint32) {
	addresses = addresses[:len(indexes)]
	for i, index := range indexes {
		m := unchecked.At(table, index)
		b := &c.actions[m.kind()]
		addresses[i] = uint32(m.to)
		m.CopyTo(unchecked.At(b.room, b.count))
		b.count++
	}
}

// countActions turns the addresses in acting to sites, and counts an action at each. It reports
// whether some object does not exist, and the most bytes that a cell holds.
func (c *Core) countActions() (stray bool, most int64) {
	var spare int64 // negative if a slot is beyond a cell's objects
	states, siteMask, siteBits := c.states, c.siteMask, c.siteBits%32
	acting := c.acting
	for i, address := range acting {
		s := unchecked.At(states, address&siteMask)
		acting[i] = address & siteMask
		s.ran++
		spare |= int64(s.objects) - int64(address>>siteBits)
		most = max(most, s.bytes())
	}
	return spare < 0, most
}

// dropStrays fails the gathered actions whose objects do not exist.
func (c *Core) dropStrays() {
	for kind, action := range c.machine.actions {
		b := &c.actions[kind]
		b.count = uint32(len(slices.DeleteFunc(b.messages(), func(m Message) bool {
			site := c.machine.Site(m.to)
			stray := c.machine.Slot(m.to) > c.states[site].objects
			if stray {
				c.Fail(site, fmt.Errorf("%s: %q was sent to an object that does not exist", c.machine.Describe(site), action.name))
			}
			return stray
		})))
	}
}

// GatherDiffusions takes the oldest diffusion of some cells, for [Core.RunDiffusions].
func (c *Core) GatherDiffusions(sites []uint32) {
	c.diffusions.reserve(len(c.machine.diffusions), len(sites))
	freed := c.pool.give(len(sites))[:len(sites)]
	for i, site := range sites {
		removed := c.pool.next.pop(&unchecked.At(c.states, site).Diffusions)
		freed[i] = removed & nodeMask
		m := unchecked.At(c.pool.messages, removed&nodeMask)
		b := &c.diffusions[m.kind()]
		m.CopyTo(unchecked.At(b.room, b.count))
		b.count += 1 - removed/neverWanted
	}
	for kind := range c.machine.diffusions {
		c.foreseeObjects(&c.diffusions[kind])
	}
}

// GatherPrunes moves the oldest diffusion of some cells to the back, where it is
// known to be wanted. That is the whole of their step. It leaves the other cells for [Core.GatherTests].
func (c *Core) GatherPrunes(sites []uint32) {
	untested, count := padded.Sized(c.untested, len(sites)), uint32(0)
	states, next := c.states, c.pool.next
	for _, site := range sites {
		q := &unchecked.At(states, site).Diffusions
		oldest := next.oldest(q)
		known := uint32(int32(oldest<<1) >> 31) // all ones if always wanted
		q.newest ^= (q.newest ^ oldest&nodeMask) & known
		*unchecked.At(untested, count) = site
		count += known + 1
	}
	c.untested = untested[:count]
	c.ForeseeDiffusions(c.untested)
}

// GatherTests reads the diffusions that [Core.GatherPrunes] left, once they have had time to arrive.
func (c *Core) GatherTests() {
	b := &c.tests
	b.room, b.count = padded.Sized(b.room, len(c.untested)), uint32(len(c.untested))
	for i, oldest := range c.nodes[:b.count] {
		c.pool.messages[oldest].CopyTo(&b.room[i])
	}
	c.foreseeObjects(b)
}
