package reference

import "github.com/ccasim/ccasim/internal/engine/topology"

// enter works out which outputs a flit may take, as it enters a router.
func (c *chip) enter(t *tile, f flit) flit {
	if f.outputs = t.ioPort; !t.isIO() {
		f.outputs = c.routes[c.headings.Nearer(t.at, f.destination())]
	}
	return f
}

// checkRings is bubble flow control. On a torus a message may enter a ring only if that
// ring's input buffer here has room as the cycle starts, so a ring always keeps a free slot.
func (c *chip) checkRings(t *tile) {
	if !c.grid.Torus() {
		return
	}
	t.ringFull = 0
	for in := range topology.Port(topology.Sides) {
		if t.inputs[in].full() {
			t.ringFull |= in.Opposite().Bit()
		}
	}
}

func (b buffer) full() bool { return len(b) == cap(b) }

// unbuffer removes the ith message of an input buffer.
func (t *tile) unbuffer(in topology.Port, i int) {
	b := t.inputs[in]
	for ; i+1 < len(b); i++ {
		b[i] = b[i+1]
	}
	if t.inputs[in] = t.inputs[in][:i]; i == 0 {
		t.buffered &^= in.Bit()
	}
}

func (t *tile) latch(out topology.Port, f flit) {
	t.links[out].latch, t.links[out].refused = f, false
	t.latched |= out.Bit()
}

func (t *tile) unlatch(out topology.Port) { t.latched &^= out.Bit() }

func (c *chip) acceptsAction(t *tile) bool { return t.queues.actions < c.config.Core.ActionQueue }

// deliver adds a message to the action queue.
func (c *chip) deliver(t *tile, m *message) {
	c.cores.deliver(t.id, m)
	t.queues.actions++
	c.recycle(m)
}

// cross moves a message to the far end of a link, and reports whether there was room.
func (c *chip) cross(from *tile, out topology.Port, f flit) bool {
	far, in := from.links[out].to, out.Opposite()
	if from.isIO() && c.grid.Torus() {
		return c.enterTorus(far, f)
	}
	if far.inputs[in].full() {
		return false
	}
	far.inputs[in] = append(far.inputs[in], c.enter(far, f))
	far.buffered |= in.Bit()
	c.active.add(far.id)
	return true
}

// enterTorus ends an IO link at the gateway's staging register, because its outer port belongs to a ring.
func (c *chip) enterTorus(gateway *tile, f flit) bool {
	switch arrived := f.destination() == gateway.at; {
	case arrived && c.acceptsAction(gateway):
		c.deliver(gateway, f.message)
	case !arrived && gateway.staging.message == nil:
		gateway.staging = c.enter(gateway, f)
	default:
		return false
	}
	c.active.add(gateway.id)
	return true
}

func (c *chip) throttled(t *tile) bool { return c.now < t.throttledUntil }

// throttle stops a cell's sends for network.throttle cycles after this one.
func (c *chip) throttle(t *tile) {
	until := c.now + 1 + int64(c.config.Network.Throttle)
	t.throttledCycles += until - max(t.throttledUntil, c.now+1)
	t.throttledUntil = until
}
