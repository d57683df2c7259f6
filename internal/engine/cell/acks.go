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
	unacknowledged int64
	parent         uint32 // a cell
	engaged        bool
}

// terminator is the cell at the root of the tree.
const terminator = 0

// Expect makes a gateway wait for the acks of so many messages of its IO cell.
func (m *Machine) Expect(gateway uint32, messages int) {
	if m.debts == nil {
		return
	}
	root, d := &m.debts[terminator], &m.debts[gateway]
	root.engaged = true
	if !d.engaged {
		d.engaged, d.parent = true, terminator
		root.unacknowledged++
	}
	d.unacknowledged += int64(messages)
}

// Terminated returns the cycle after the one in which the terminator came free
// in this run, or 0 if that has not happened among the runner's cells.
func (r *Runner) Terminated() int64 { return r.terminated }

// expectAck is for a message that the step under way sends.
func (r *Runner) expectAck() {
	if r.acks {
		r.machine.debts[r.cell].unacknowledged++
	}
}

// acknowledgeAll sees to the acks of some actions that have run.
func (r *Runner) acknowledgeAll(actions []Message) {
	for i := range actions {
		m := &actions[i]
		cell := r.cellOf(m.to)
		switch d := &r.machine.debts[cell]; {
		case m.Kind() == r.machine.ack || m.Sender() == cell:
			d.unacknowledged--
		case d.engaged:
			r.acknowledge(cell, m.Sender())
		default:
			d.engaged, d.parent = true, m.Sender()
		}
	}
}

// IsAck reports whether a message is an acknowledgement.
func (m *Machine) IsAck(message *Message) bool { return m.spec.Acks && message.Kind() == m.ack }

// Dropped has a cell acknowledge a message that its router has dropped, since the sender waits for that.
func (r *Runner) Dropped(cell uint32, m *Message) {
	if r.acks {
		r.acknowledge(cell, m.Sender())
		r.audit(cell)
	}
}

func (r *Runner) acknowledge(from, to uint32) {
	added := r.pool.push(&r.states[from].Outbox)
	r.pool.messages[added] = Message{to: r.address(to, 0), tag: uint32(r.machine.ack) | from<<kindBits}
	r.noteMade(added, r.address(from, 0))
}

// disengage takes a cell out of the tree if nothing depends on it any more.
func (r *Runner) disengage(cell uint32) {
	d := &r.machine.debts[cell]
	if !d.engaged || d.unacknowledged > 0 || r.states[cell].Diffusions.length > 0 {
		return
	}
	d.engaged = false
	if cell == terminator {
		r.terminated = r.cycle + 1
	} else {
		r.acknowledge(cell, d.parent)
	}
}
