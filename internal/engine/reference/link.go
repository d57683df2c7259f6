package reference

import "github.com/ccasim/ccasim/internal/engine/topology"

// link leads from an output latch to a neighbour's input buffer.
type link struct {
	latch    flit
	refusals int // of the latched message
	to       *tile
	// stages hold a message each. A link of L cycles has L − 1 of them.
	stages  []flit
	freeAt  int64 // the first cycle in which the next message may leave the latch
	hops    int64
	express bool
	wraps   bool // it closes a ring

	// Channel 0 keeps these for all the channels of its link.
	nextChannel   topology.Port // the virtual channel that has the first turn
	refusedInARow int32

	topology.Link
}

// moveLinks moves the messages on each of a cell's links.
func (c *chip) moveLinks(t *tile) {
	for inUse := t.inStages; inUse != 0; inUse = inUse.Rest() {
		c.advanceStages(t, inUse.First())
	}
	if c.channelled {
		c.moveChannels(t)
		return
	}
	for latched := t.latched; latched != 0; latched = latched.Rest() {
		out := latched.First()
		// A narrow link may still be carrying the message before.
		if l := &t.links[out]; c.now >= l.freeAt && !c.moveLatch(t, out, l) {
			c.throttle(t, l.refusals)
		}
	}
}

// moveLatch sends a latched message over a link's wires. It reports false for a refusal.
func (c *chip) moveLatch(t *tile, out topology.Port, wires *link) bool {
	if !c.leaveLatch(t, out) {
		t.links[out].refusals++
		t.heldUp.Refusals++
		return false
	}
	t.latched &^= out.Bit()
	wires.freeAt = c.now + int64(wires.Interval)
	return true
}

// advanceStages moves each message in a link's stages on, if there is room, the farthest first.
func (c *chip) advanceStages(t *tile, out topology.Port) {
	l := &t.links[out]
	last := len(l.stages) - 1
	if f := l.stages[last]; f.message != nil && !l.to.inputs[out.Opposite()].full() {
		l.stages[last].message = nil
		c.receive(l.to, out.Opposite(), f)
	}
	empty := l.stages[last].message == nil
	for i := last - 1; i >= 0; i-- {
		empty = empty && l.stages[i].message == nil
		if l.stages[i+1].message == nil {
			l.stages[i+1], l.stages[i].message = l.stages[i], nil
		}
	}
	if empty {
		t.inStages &^= out.Bit()
	}
}

// leaveLatch moves a latched message to its link's first stage, or to the far end if
// there is none. That is the hop. It reports whether there was room.
func (c *chip) leaveLatch(t *tile, out topology.Port) bool {
	l := &t.links[out]
	switch {
	case len(l.stages) > 0:
		if l.stages[0].message != nil {
			return false
		}
		c.countHop(t, l)
		l.stages[0] = l.latch
		t.inStages |= out.Bit()
	case t.isIO() && c.grid.Torus():
		return c.enterTorus(t, l)
	case l.to.inputs[out.Opposite()].full():
		return false
	default:
		c.countHop(t, l)
		c.receive(l.to, out.Opposite(), l.latch)
	}
	return true
}

// receive adds a message to an input buffer that has room.
func (c *chip) receive(t *tile, in topology.Port, f flit) {
	c.active.add(t.id)
	if c.policies.Hook.Set() && !c.hookKeeps(t, f) {
		return
	}
	if f = c.enter(t, f); c.channelled {
		f = c.chooseChannel(t, in, f)
	}
	t.inputs[in] = append(t.inputs[in], f)
	t.buffered |= in.Bit()
}

// enterTorus ends an IO link at the gateway's staging register, because its outer port belongs to a ring.
func (c *chip) enterTorus(io *tile, l *link) bool {
	gateway, arrived := l.to, l.latch.destination() == l.to.at
	if arrived && !c.acceptsAction(gateway) || !arrived && gateway.staging.message != nil {
		return false
	}
	if c.countHop(io, l); arrived {
		c.deliver(gateway, l.latch.message)
	} else {
		gateway.staging = c.enter(gateway, l.latch)
	}
	c.active.add(gateway.id)
	return true
}

func (c *chip) throttled(t *tile) bool { return c.now < t.throttledUntil }

// throttle stops a cell's sends for a while, once a link has refused the same message twice.
func (c *chip) throttle(t *tile, refusals int) {
	var pause int
	if c.policies.Throttle.Set() {
		pause = c.askThrottle(t, refusals)
	} else if refusals > 1 {
		pause = c.config.Network.Throttle
	}
	from := max(t.throttledUntil, c.now+1)
	t.throttledUntil = max(from, c.now+1+int64(pause))
	t.throttledCycles += t.throttledUntil - from
}
