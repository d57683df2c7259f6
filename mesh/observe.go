package mesh

// The bits of a block's status.
const (
	communicating = 1 << 0
	computing     = 1 << 1
	congested     = 1 << 2 // only in what [Statuses] gives
)

// Status is what a cell is doing after a cycle's links have moved. It is the fast engine's,
// and not for new code.
type Status struct {
	Communicating bool // a buffer, a latch or staging is occupied
	Computing     bool // a queue is occupied or the core is busy
	Congested     bool // the cell is throttled in the next cycle
}

// Status returns what a cell was doing when the step under way began. Call it
// between the bands' steps and [Network.EndCycle]. It needs [Options.Observe].
func (n *Network) Status(site Site) Status {
	var status [1]uint8
	Statuses(n, site, status[:])
	return Status{Communicating: status[0]&communicating != 0, Computing: status[0]&computing != 0, Congested: status[0]&congested != 0}
}

// Statuses is [Network.Status] for consecutive sites, and faster. It gives each as a byte, whose
// three lowest bits are the fields in order. It is the fast engine's, and not for new code.
func Statuses[S ~uint8](n *Network, first Site, dst []S) {
	for now := uint32(n.now); len(dst) > 0; {
		b, lane := n.locate(first)
		cells := min(len(dst), int(lanes-lane))
		statuses, ends := b.status[lane:][:cells], b.throttleEnd[lane:][:cells]
		for i := range dst[:cells] {
			dst[i] = S(statuses[i]) | S(below(now, ends[i])*congested)
		}
		first, dst = first+Site(cells), dst[cells:]
	}
}

// Traffic is the counters of one cell's router. It is the fast engine's, and not for new code.
type Traffic struct {
	Hops            int64 // messages that left the cell
	ThrottledCycles int64
}

// Traffic returns a cell's traffic so far, which is zero without [Options.Observe].
func (n *Network) Traffic(site Site) Traffic {
	if !n.observe {
		return Traffic{}
	}
	b, lane := n.locate(site)
	toCome := max(int32(b.throttleEnd[lane])-n.now, 0) // a throttle's cycles are all counted when it starts
	return Traffic{
		Hops:            n.traffic[site].Hops + int64(b.hops[lane]),
		ThrottledCycles: n.traffic[site].ThrottledCycles + int64(b.throttled[lane]) - int64(toCome),
	}
}

// Blocked returns the latches of a cell whose message the link has refused. Call
// it after [Network.EndCycle].
func (n *Network) Blocked(site Site) (blocked Directions) {
	b := n.band(site)
	for p := range port(ports) {
		if b.control(b.prev(n.cycle).at(p, int(site)))&refused != 0 {
			blocked |= 1 << p
		}
	}
	return blocked
}
