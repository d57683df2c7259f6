package cell

// Termination detection after Dijkstra and Scholten. Every message is
// acknowledged. A cell holds back the ack for the message that woke it until all
// of its own messages are acknowledged and it has no diffusion left, so the cells
// at work form a tree, and its root, the terminator, is the last to come free.
//
// Nothing can be sent to an IO cell. The compute cell next to it, its gateway,
// stands in as the sender of its messages.

// debt is a cell's place in the tree.
type debt struct {
	unanswered int64
	parent     uint32 // a site
	engaged    bool
}

// terminator returns the site of the root of the tree.
func (m *Machine) terminator() uint32 { return m.spec.SiteOf[0] }

// Expect makes a gateway answer for so many messages of its IO cell.
func (m *Machine) Expect(gateway uint32, messages int) {
	if m.debts == nil {
		return
	}
	root, d := &m.debts[m.terminator()], &m.debts[gateway]
	root.engaged = true
	if !d.engaged {
		d.engaged, d.parent = true, m.terminator()
		root.unanswered++
	}
	d.unanswered += int64(messages)
}

// From returns the message as sent by a gateway.
func (m Message) From(gateway uint32) Message {
	m.tag = uint32(Kind(m.tag)) | gateway<<kindBits
	return m
}

// Terminated returns the cycle after the one in which the terminator came free
// in this run, or 0 if that has not happened on this core.
func (c *Core) Terminated() int64 { return c.terminated }

// answer sees to the acks of some actions that have run.
func (c *Core) answer(actions []Message) {
	for i := range actions {
		m := &actions[i]
		site := c.machine.Site(m.to)
		switch d := &c.machine.debts[site]; {
		case m.kind() == c.machine.ack || m.sender() == site:
			d.unanswered--
		case d.engaged:
			c.acknowledge(site, m.sender())
		default:
			d.engaged, d.parent = true, m.sender()
		}
	}
}

func (c *Core) acknowledge(from, to uint32) {
	*c.pool.push(&c.states[from].Outbox, 0) = NewMessage(Address(to), c.machine.ack)
}

// settle takes a cell out of the tree if nothing depends on it any more.
func (c *Core) settle(site uint32) {
	d := &c.machine.debts[site]
	if !d.engaged || d.unanswered > 0 || c.states[site].Diffusions.length > 0 {
		return
	}
	d.engaged = false
	if site == c.machine.terminator() {
		c.terminated = c.cycle + 1
	} else {
		c.acknowledge(site, d.parent)
	}
}
