package mesh

// defaultEpochCycles is the length of an epoch. Blocks count cycles from the start of the
// epoch, which keeps their 32-bit deadlines and counters far from overflow.
const defaultEpochCycles = 1 << 24

// cycle is the simulated time of a step.
type cycle struct {
	now   int32  // cycles since the epoch began
	swaps uint32 // how often the two sets of latches have been swapped
}

// firstVisited returns the input port that wins round-robin arbitration in this cycle.
func (c cycle) firstVisited() port { return port(c.now) % ports }

func (c cycle) after(cycles int) cycle {
	return cycle{c.now + int32(cycles), c.swaps + uint32(cycles)}
}

func (n *Network) tick() {
	if n.now++; n.now == n.epochCycles {
		n.newEpoch()
	}
}

func (n *Network) newEpoch() {
	for site := range Site(n.sites) {
		b, lane := n.locate(site)
		b.throttleEnd[lane] = uint32(max(int32(b.throttleEnd[lane])-n.now, 0))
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
		b.throttleEnd, b.hops, b.throttled = words{}, words{}, words{}
	}
	clear(n.traffic)
	n.now = 0
}
