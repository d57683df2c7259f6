package mesh

import "unsafe"

// lanes is the number of cells in a block, which a kernel steps together.
const lanes = 64

// A vector holds a byte for each cell of a block, and words holds 32 bits for each.
type (
	vector [lanes]uint8
	words  [lanes]uint32
)

// block is the state of 64 consecutive sites, apart from their registers and input buffers.
type block struct {
	position    [headerBytes]vector // each cell's position, byte by byte; see location
	isCompute   vector              // all ones, or 0
	queueState  words               // a summary of the core's queues; see SetQueues
	busy        words               // the cycles for which the core is still busy
	throttleEnd words               // the first cycle of the epoch in which the cell may send again
	pruneQuota  vector              // see [Network.PruneQuota]

	// These are kept only with [Options.Observe].
	status          vector
	hops, throttled words
}

// A queue state is three flags and, above them, the length of the action queue.
const (
	hasOutbox      = 1 << 0
	hasDiffusions  = 1 << 1
	diffusionsFull = 1 << 2
	oneAction      = 1 << 3
)

// maxActions is the longest action queue that the network can be told of.
const maxActions = 1<<28 - ports - 1

func (n *Network) locate(site Site) (*block, uint32) {
	return &n.blocks[site/lanes], site % lanes
}

// SetQueues tells the network the lengths of a cell's queues. Call it after every change but
// an arrival, which the network counts itself. For a cell that is in none of this cycle's
// [Work] lists, call [Network.Wake] too.
func (n *Network) SetQueues(site Site, actions, diffusions, outbox uint32) {
	n.blocks[site/lanes].queueState[site%lanes] = queueState(actions, diffusions, outbox) + below(n.diffusionLimit-1, diffusions)*diffusionsFull
}

// queueState leaves out diffusionsFull.
func queueState(actions, diffusions, outbox uint32) uint32 {
	return actions*oneAction + below(0, diffusions)*hasDiffusions + below(0, outbox)*hasOutbox
}

// Core is one cell's queue state and busy count, seen in place in its block, where the second field
// must follow the first. Setting them through a Core needs no lookup. It is the fast engine's, and not for new code.
type Core struct {
	queueState uint32
	_          [lanes - 1]uint32 // the other cells' of a block
	busy       uint32
}

// Core returns a cell's core.
func (n *Network) Core(site Site) *Core {
	b, lane := n.locate(site)
	return (*Core)(unsafe.Pointer(&b.queueState[lane]))
}

// Stepped is [Network.SetQueues] and [Network.SetBusy], for a cell with fewer diffusions than core.diffusion_queue.
func (c *Core) Stepped(actions, diffusions, outbox, busy uint32) {
	c.queueState, c.busy = queueState(actions, diffusions, outbox), busy
}

// Sent is [Network.SetQueues] for a cell whose outbox alone has changed, by a send.
func (c *Core) Sent(outbox uint32) { c.queueState &^= below(outbox, 1) * hasOutbox }

// below is bit(a < b), in fewer instructions.
func below(a, b uint32) uint32 { return uint32((uint64(a) - uint64(b)) >> 63) }

// SetBusy keeps a core that took a step in this cycle busy for that many more cycles.
func (n *Network) SetBusy(site Site, cycles uint32) {
	n.blocks[site/lanes].busy[site%lanes] = cycles
}

// PruneQuota returns where the network keeps how many prune steps a core may take without being
// listed in [Work.Prune]. Each of them takes 1 off. It starts at 0, and may be changed whenever the
// cell's queues may. It is the fast engine's, and not for new code.
func (n *Network) PruneQuota(site Site) *uint8 {
	b, lane := n.locate(site)
	return &b.pruneQuota[lane]
}

// startThrottle stops a congested cell from sending for network.throttle cycles, from this one
// on.
func (n *Network) startThrottle(b *block, lane uint32, now int32) {
	until := now + n.throttle
	if n.observe {
		b.throttled[lane] += uint32(until - max(int32(b.throttleEnd[lane]), now))
	}
	b.throttleEnd[lane] = uint32(until)
}
