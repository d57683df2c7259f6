package reference

import "github.com/ccasim/ccasim/internal/engine/topology"

// enter works out which outputs a flit may take, as it enters a router.
func (c *chip) enter(t *tile, f flit) flit {
	if f.outputs = t.ioPort; !t.isIO() {
		f.outputs = c.routes.Outputs(c.headings.Nearer(t.at, f.destination()))
	}
	return f
}

// checkRings is bubble flow control. On a torus a message may enter a ring only if that
// ring's input buffer here has room as the cycle starts, so a ring always keeps a free slot.
// Channels take the place of this rule.
func (c *chip) checkRings(t *tile) {
	if !c.grid.Torus() || c.channelled {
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
	t.links[out].latch, t.links[out].refusals = f, 0
	t.latched |= out.Bit()
}

func (c *chip) acceptsAction(t *tile) bool { return t.queues.actions < c.config.Core.ActionQueue }

// deliver adds a message to the action queue.
func (c *chip) deliver(t *tile, m *message) {
	c.cores.deliver(t.id, m)
	t.queues.actions++
	c.recycle(m)
}
