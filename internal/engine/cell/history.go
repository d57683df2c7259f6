package cell

// History is where a message, a diffusion or a parked entry came from. It is kept
// beside each node of the pools, and only for probes.
type History struct {
	// Edge numbers, from 1, the arriving edge that it descends from. It is 0 if there is none.
	Edge   uint32
	Sender Address // the object whose step made it; 0 for the host
	// The cycles in which it was made, was sent, and joined an action queue.
	Made, Sent, Arrived int64
	SentBy              int // the cell, or the IO cell counted on from the last cell
}

// histories is a runner's, if it keeps them.
type histories struct {
	queued byNode
	// inHand is that of the message that is arriving, or whose step is being taken.
	inHand History
	edge   uint32 // that what the step makes descends from
}

// KeepHistories starts to. It is for a runner that takes single steps. It returns the history that
// [Runner.Arrive] gives its message, and in which a step leaves that of its own.
func (r *Runner) KeepHistories() (inHand *History) {
	r.histories = &histories{}
	r.hooked = true
	return &r.histories.inHand
}

// byNode is the histories of one pool.
type byNode []History

func (all *byNode) of(n node) *History {
	for int(n) >= len(*all) {
		*all = append(*all, make([]History, max(len(*all), 1024))...)
	}
	return &(*all)[n]
}

// noteStep is for the node whose step begins.
func (r *Runner) noteStep(n node) {
	if h := r.histories; h != nil {
		h.inHand = *h.queued.of(n)
		h.edge = h.inHand.Edge
	}
}

// noteMade is for a node that the step under way has added.
func (r *Runner) noteMade(n node, sender Address) {
	if h := r.histories; h != nil {
		*h.queued.of(n) = History{Edge: h.edge, Sender: sender, Made: r.cycle}
	}
}

// noteParked is for an entry that the step under way has added to a waitlist.
func (r *Runner) noteParked(row *row, n node) {
	if h := r.histories; h != nil {
		row.histories.of(n).Edge = h.edge
	}
}

// noteResumed has the rest of a step descend from the edge of some parked work.
func (r *Runner) noteResumed(row *row, n node) {
	if h := r.histories; h != nil {
		h.edge = row.histories.of(n).Edge
	}
}

// DescendFrom has what is made next descend from a message's edge, outside any step.
func (r *Runner) DescendFrom(h *History) {
	if r.histories != nil {
		r.histories.edge = h.Edge
	}
}

// NothingParked is for a step that finds a waitlist empty. The rest of it descends from its own edge again.
func (r *Runner) NothingParked() {
	if h := r.histories; h != nil {
		h.edge = h.inHand.Edge
	}
}

// LastStep returns the action or the diffusion of the last single step.
func (r *Runner) LastStep() *Message { return &r.single[0] }

// Worked reports whether the predicate of the last action held.
func (r *Runner) Worked() bool { return r.failed == 0 }

// Queued calls visit for each message of a queue, oldest first.
func (r *Runner) Queued(q *Queue, visit func(*Message)) {
	for i, n := uint32(0), q.newest; i < q.length; i++ {
		n = r.pool.next[n] & nodeMask
		visit(&r.pool.messages[n])
	}
}
