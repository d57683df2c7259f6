package mesh

// lanes is how many cells step at once.
const lanes = 64

// vector holds a byte for each cell of a block, and words a word.
type (
	vector [lanes]uint8
	words  [lanes]uint32
)

// block is 64 neighbouring cells, but for their registers and input buffers.
type block struct {
	place     [headBytes]vector // the bytes of each cell's place
	load      words             // the core's queues; see SetQueues
	busy      words
	sendsFrom words // the first cycle of the epoch that is not throttled

	// Kept only when observing.
	status          vector
	hops, throttled words
}

// The parts of a load.
const (
	hasOutbox       = 1 << 0
	hasDiffusions   = 1 << 1
	diffusionsPiled = 1 << 2
	oneAction       = 1 << 3
)

// maxActions is the longest action queue that the network can be told of.
const maxActions = 1<<28 - ports - 1

func (n *Network) locate(site Site) (*block, uint32) {
	return &n.blocks[site/lanes], site % lanes
}

// SetQueues tells the network the lengths of a cell's queues. Call it after every
// change but an arrival, which the network counts itself. For a cell that is in none of this cycle's [Work] lists, call [Network.Wake] too.
func (n *Network) SetQueues(site Site, actions, diffusions, outbox uint32) {
	n.blocks[site/lanes].load[site%lanes] = actions*oneAction | min(outbox, hasOutbox) |
		min(diffusions, 1)*hasDiffusions | bit(diffusions >= n.manyDiffusions)*diffusionsPiled
}

// SetBusy makes a core that took a step in this cycle owe that many more.
func (n *Network) SetBusy(site Site, cycles uint32) {
	n.blocks[site/lanes].busy[site%lanes] = cycles
}

// congest throttles a cell from this cycle on.
func (n *Network) congest(b *block, lane uint32, now int32) {
	until := now + n.throttle
	if n.observe {
		b.throttled[lane] += uint32(until - max(int32(b.sendsFrom[lane]), now))
	}
	b.sendsFrom[lane] = uint32(until)
}
