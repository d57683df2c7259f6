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

// Terminator returns the site of the root of the tree.
func (m *Machine) Terminator() uint32 { return m.spec.SiteOf[0] }

// Expect makes a gateway answer for so many messages of its IO cell.
func (m *Machine) Expect(gateway uint32, messages int) {
	if m.debts == nil {
		return
	}
	root, d := &m.debts[m.Terminator()], &m.debts[gateway]
	root.engaged = true
	if !d.engaged {
		d.engaged, d.parent = true, m.Terminator()
		root.unanswered++
	}
	d.unanswered += int64(messages)
}

// From returns the message as sent by a gateway.
func (m Message) From(gateway uint32) Message {
	m.tag = uint32(Kind(m.tag)) | gateway<<kindBits
	return m
}

// Terminated reports, once, that the terminator has come free.
func (c *Core) Terminated() bool {
	terminated := c.terminated
	c.terminated = false
	return terminated
}

// actOwing runs an action and sees to its ack.
func (c *Core) actOwing(run Handler, m *Message) {
	kind, sender := m.kind(), m.sender()
	run(c, m)
	switch d := &c.machine.debts[c.site]; {
	case kind == c.machine.ack:
	case sender == c.site:
		d.unanswered--
	case d.engaged:
		c.acknowledge(sender)
	default:
		d.engaged, d.parent = true, sender
	}
}

func (c *Core) acknowledge(site uint32) {
	*c.pool.push(&c.state.Outbox, 0) = NewMessage(Address(site), c.machine.ack)
}

func (c *Core) acknowledged(*Message) { c.machine.debts[c.site].unanswered-- }

// settle takes the cell out of the tree if nothing depends on it any more.
func (c *Core) settle() {
	d := &c.machine.debts[c.site]
	if !d.engaged || d.unanswered > 0 || c.state.Diffusions.length > 0 {
		return
	}
	d.engaged = false
	if c.site == c.machine.Terminator() {
		c.terminated = true
	} else {
		c.acknowledge(d.parent)
	}
}
