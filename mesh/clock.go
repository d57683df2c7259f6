package mesh

// defaultEpochCycles keeps the 32-bit deadlines and tallies in a block far from overflow.
const defaultEpochCycles = 1 << 24

// moment is a cycle, as a step sees it.
type moment struct {
	now  int32  // cycles since the epoch began
	turn uint32 // how often the two sets of latches have changed places
}

// firstVisited is the input buffer that has first claim on the outputs in this cycle.
func (m moment) firstVisited() port { return port(m.now) % ports }

func (m moment) after(cycles int) moment {
	return moment{m.now + int32(cycles), m.turn + uint32(cycles)}
}

func (n *Network) tick() {
	if n.now++; n.now == n.epochCycles {
		n.newEpoch()
	}
}

func (n *Network) newEpoch() {
	for site := range Site(n.sites) {
		b, lane := n.locate(site)
		b.sendsFrom[lane] = uint32(max(int32(b.sendsFrom[lane])-n.now, 0))
		if n.observe {
			n.traffic[site].Hops += int64(b.hops[lane])
			n.traffic[site].ThrottledCycles += int64(b.throttled[lane])
			b.hops[lane], b.throttled[lane] = 0, 0
		}
	}
	n.now = 0
}

// Restart takes a network at rest back to cycle 0, with no throttling and no traffic counted.
func (n *Network) Restart() {
	for i := range n.blocks {
		b := &n.blocks[i]
		b.sendsFrom, b.hops, b.throttled = words{}, words{}, words{}
	}
	clear(n.traffic)
	n.now = 0
}
