package cell

import (
	"fmt"
	"slices"
)

// Cells do not affect one another within a cycle, so their steps can be taken in
// any order. They are gathered by kind first: then the host can ask for all their
// memory at once, and has no need to guess which handler comes next.

// batch is this cycle's steps of one kind.
type batch struct {
	messages []Message
	touched  Regions // by the last step of the kind
}

// GatherActions takes the oldest action of some cells, for [Core.RunActions].
func (c *Core) GatherActions(sites []uint32) {
	for _, site := range sites {
		s := &c.states[site]
		m := c.pool.pop(&s.Actions)
		c.foreseeOldest(&s.Actions)
		s.ran++
		if uint32(m.to)>>(c.siteBits%32) > s.objects {
			c.Fail(site, fmt.Errorf("%s: %q was sent to an object that does not exist", c.machine.Describe(site), c.machine.actions[m.kind()].name))
			continue
		}
		b := &c.actions[m.kind()]
		b.messages = append(b.messages, *m)
	}
	c.foreseeObjects(c.actions[:len(c.machine.actions)])
}

// GatherDiffusions takes the oldest diffusion of some cells, for [Core.RunDiffusions].
func (c *Core) GatherDiffusions(sites []uint32) {
	for _, site := range sites {
		q := &c.states[site].Diffusions
		unwanted := q.oldest&neverWanted != 0
		m := c.pool.pop(q)
		c.foreseeOldest(q)
		b := &c.diffusions[m.kind()]
		b.messages = append(b.messages, *m)[:len(b.messages)+1-int(bit(unwanted))]
	}
	c.foreseeObjects(c.diffusions[:len(c.machine.diffusions)])
}

// RunActions runs the actions that were gathered. Each cell's step must then be finished.
func (c *Core) RunActions() {
	for kind := range c.machine.actions {
		b, action := &c.actions[kind], &c.machine.actions[kind]
		if len(b.messages) == 0 {
			continue
		}
		c.branch, c.idles = action.predicate, 0
		action.run(c, b.messages)
		c.counts.Ran[kind] += int64(len(b.messages))
		c.counts.Idle[kind] += c.idles
		if c.acks {
			c.answer(b.messages)
		}
		b.messages, b.touched = b.messages[:0], c.touched
	}
}

// RunDiffusions tests the diffusions that were gathered, and sends the messages of
// those that are wanted. Each cell's step must then be finished.
func (c *Core) RunDiffusions() {
	for kind := range c.machine.diffusions {
		if b, diffusion := &c.diffusions[kind], &c.machine.diffusions[kind]; len(b.messages) > 0 {
			c.branch = diffusion.test
			diffusion.run(c, b.messages)
			b.messages, b.touched = b.messages[:0], c.touched
		}
	}
}

// GatherPrunes moves the oldest diffusion of some cells to the back, where it is
// known to be wanted. That is the whole of their step. It leaves the other cells for [Core.RunPrunes].
func (c *Core) GatherPrunes(sites []uint32) {
	untested, count := slices.Grow(c.untested[:0], len(sites))[:len(sites)], 0
	states := c.states
	for _, site := range sites {
		q := &states[site].Diffusions
		known := bit(q.oldest&alwaysWanted != 0)
		c.pool.rotate(q, -known)
		untested[count] = site
		count += int(1 - known)
	}
	c.untested = untested[:count]
	for _, site := range c.untested {
		c.foreseeOldest(&states[site].Diffusions)
	}
}

// RunPrunes tests the oldest diffusion of each cell left, and drops it or moves it
// to the back. It returns those cells, whose steps must then be finished.
func (c *Core) RunPrunes() []uint32 {
	for _, site := range c.untested {
		q := &c.states[site].Diffusions
		if q.oldest&neverWanted == 0 && c.stillWanted(&c.pool.messages[q.oldest&nodeMask]) {
			c.pool.rotate(q, ^uint32(0))
		} else {
			c.pool.pop(q)
		}
	}
	return c.untested
}

func (c *Core) stillWanted(m *Message) bool {
	diffusion := &c.machine.diffusions[m.kind()]
	c.branch = diffusion.test
	c.Begin(m)
	return diffusion.wanted(c, m)
}
