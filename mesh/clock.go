package mesh

// defaultEpochCycles keeps the 32-bit deadlines and tallies in a block far from overflow.
const defaultEpochCycles = 1 << 24

// clock counts cycles in epochs.
type clock struct {
	now         int32 // cycles since the epoch began
	epochCycles int32 // a multiple of the number of ports
}

// firstVisited is the input buffer that has first claim on the outputs in this cycle.
func (c *clock) firstVisited() port { return port(c.now) % ports }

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
