package reference

import "github.com/ccasim/ccasim/internal/engine/topology"

// cycle runs one cycle. Until the links move, a cell touches only its own state.
func (c *chip) cycle() {
	c.hops, c.moved = 0, false
	if c.policies.Routing.Set() {
		c.askRoutes()
	}
	for id := range c.active.all() {
		t := &c.tiles[id]
		c.checkRings(t)
		if t.busy == 0 || c.config.Network.RouteWhileBusy {
			c.inject(t)
			c.route(t)
		} else if t.buffered != 0 {
			t.heldUp.Halted++
		}
		step := c.chooseStep(t)
		if c.policies.Scheduler.Set() {
			step = c.askScheduler(t, step)
		}
		c.takeStep(t, step)
		c.inject(t)
	}
	for id := range c.active.all() {
		t := &c.tiles[id]
		c.moveLinks(t)
		if !t.communicating() && !t.computing() {
			c.active.remove(id) // a link that has yet to move may add it again
		}
	}
	c.now++
}

// chooseStep returns the first step that a core can take, or why it can take none.
func (c *chip) chooseStep(t *tile) Step {
	q := t.queues
	diffusionsFirst := q.outbox == 0 && q.diffusions >= c.config.Core.DiffusionQueue
	switch {
	case t.busy > 0:
		return busy
	case c.canSend(t):
		return Send
	case q.actions > 0 && !diffusionsFirst:
		return Act
	case q.diffusions > 0 && q.outbox == 0:
		return Diffuse
	case q.diffusions > 0 && c.config.Core.Prune:
		return Prune
	}
	return c.whyNoStep(t)
}

func (c *chip) canSend(t *tile) bool {
	return t.queues.outbox > 0 && t.staging.message == nil && !c.throttled(t)
}

func (c *chip) whyNoStep(t *tile) Step {
	switch {
	case t.queues.outbox > 0 && c.throttled(t):
		return throttled
	case t.queues.outbox > 0 && t.staging.message != nil:
		return blocked
	}
	return idle
}

func (c *chip) takeStep(t *tile, s Step) {
	t.cycles[s]++
	switch s {
	case busy:
		t.busy--
		return
	case Send:
		c.stage(t)
	case Act, Diffuse, Prune:
		t.busy = c.cores.run(t.id, s)
	default:
		return
	}
	t.queues = c.cores.queues(t.id)
	if s != Prune {
		t.work += 1 + int64(t.busy)
		c.moved = true
	}
}

// stage moves the oldest message of the outbox to staging.
func (c *chip) stage(t *tile) {
	m := c.newMessage()
	to, sent := c.cores.send(t.id, m)
	if !sent {
		c.recycle(m)
		return
	}
	at := c.tiles[to].at
	t.staging = c.enter(t, flit{message: m, to: shortPoint{int16(at.X), int16(at.Y)}, kind: m.body.Kind()})
	if !c.policies.Routing.Set() {
		return
	}
	if m.source = t.at; t.isIO() {
		m.source = t.links[t.ioPort.First()].to.at
	}
	c.askRoute(t, &t.staging)
}

// inject moves the staged message on, if its way is clear.
func (c *chip) inject(t *tile) {
	f := t.staging
	if f.message == nil {
		return
	}
	if f.outputs == 0 {
		t.staging.message = nil
		c.deliver(t, f.message)
	} else if open := f.outputs &^ t.latched &^ t.ringFull; open != 0 {
		t.staging.message = nil
		t.latch(open.First(), f)
	}
}

// route visits the input buffers in rotation, and moves at most one message from each.
func (c *chip) route(t *tile) {
	if c.channelled {
		c.routeChannels(t)
	} else {
		ports := topology.Port(len(t.inputs))
		first := topology.Port(c.now) & (ports - 1)
		for waiting := t.buffered.From(first, ports); waiting != 0; waiting = waiting.Rest() {
			c.routeOldest(t, (first+waiting.First())&(ports-1))
		}
	}
	if c.sinks {
		t.queues.actions = 0
	}
}

// routeOldest moves the oldest message of an input buffer whose way is clear.
func (c *chip) routeOldest(t *tile, in topology.Port) {
	closed := t.latched | t.ringFull&^in.Opposite().Bit() // a message that stays in its ring is exempt
	for i, f := range t.inputs[in] {
		if open := f.outputs &^ closed; open != 0 {
			t.unbuffer(in, i)
			t.latch(open.First(), f)
			return
		}
		if f.outputs == 0 && c.acceptsAction(t) {
			t.unbuffer(in, i)
			c.deliver(t, f.message)
			return
		}
	}
}
