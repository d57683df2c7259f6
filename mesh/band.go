package mesh

import "sort"

// groupBlocks is how many blocks a kernel steps in one call: one for each bit of a word.
const groupBlocks = 64

// Work is what some cells have to do in this cycle. Arrivals come first; then
// each core named in the other lists takes that one step.
type Work struct {
	Arrived []uint32 // tickets, in the order that they join their action queues
	Send    []Site
	Act     []Site
	Diffuse []Site
	Prune   []Site
}

// Tally is what a step found once the links of the cycle before it had moved.
type Tally struct {
	Hops   int  // of that cycle
	Active int  // compute cells
	Alive  bool // some cell or IO cell is active
}

// Band is a run of sites that one goroutine steps.
type Band struct {
	kernel     kernel
	firstBlock int
	work       Work
	groups     []group
	// near has a bit for each block beside one that is live, this cycle and next.
	// Both have a margin of whole words at each end.
	near, nearNext []uint64
	margin         int
	reach          []int // the distances, in blocks, to a block's neighbours
}

// group says which of 64 blocks to step. All others are empty and cost nothing.
type group struct {
	exists uint64
	live   uint64 // held something in the last cycle
	border uint64 // has a neighbour in another band
}

// divide cuts the network into bands of equal size.
func (n *Network) divide(bands int, newKernel func() kernel) {
	blocks := len(n.blocks)
	bands = max(min(bands, blocks), 1)
	reach := []int{1}
	for _, distance := range []int{n.stride / lanes, (n.stride + lanes - 1) / lanes} {
		if distance > reach[len(reach)-1] {
			reach = append(reach, distance)
		}
	}
	for i := range bands {
		n.bands = append(n.bands, newBand(newKernel(), i*blocks/bands, (i+1)*blocks/bands, blocks, reach))
	}
}

func newBand(k kernel, first, end, allBlocks int, reach []int) *Band {
	furthest := reach[len(reach)-1]
	groups := (end - first + groupBlocks - 1) / groupBlocks
	b := &Band{kernel: k, firstBlock: first, reach: reach, margin: furthest/groupBlocks + 1}
	// Bands write these in every cycle, so they must not share cache lines.
	b.groups = aligned[group](groups + 4)[:groups]
	b.near, b.nearNext = aligned[uint64](groups+2*b.margin+8), aligned[uint64](groups+2*b.margin+8)
	for i := range end - first {
		g, self := &b.groups[i/groupBlocks], uint64(1)<<(i%groupBlocks)
		g.exists |= self
		if first > 0 && i < furthest || end < allBlocks && first+i+furthest >= end {
			g.border |= self
		}
	}
	// The vector kernels write whole vectors, past the end of a list.
	cells := min(end-first, groupBlocks) * lanes
	list := func(size int) []uint32 { return aligned[uint32](size + lanes)[:0] }
	b.work = Work{list(ports * cells), list(cells), list(cells), list(cells), list(cells)}
	return b
}

// Step moves the links of the last cycle, and then the routers of this one. It
// calls serve, any number of times, with the work that this gives the cores.
func (b *Band) Step(serve func(*Work)) (tally Tally) {
	w := &b.work
	for i := range b.groups {
		g := &b.groups[i]
		near := (b.near[b.margin+i] | g.border) & g.exists
		if g.live|near == 0 {
			continue
		}
		w.Arrived, w.Send, w.Act, w.Diffuse, w.Prune = w.Arrived[:0], w.Send[:0], w.Act[:0], w.Diffuse[:0], w.Prune[:0]
		var found Tally
		g.live, found = b.kernel.step(b.firstBlock+i*groupBlocks, g.live, near, w)
		tally = Tally{tally.Hops + found.Hops, tally.Active + found.Active, tally.Alive || found.Alive}
		for _, distance := range b.reach {
			b.markNear(i*groupBlocks-distance, g.live)
			b.markNear(i*groupBlocks+distance, g.live)
		}
		serve(w)
	}
	clear(b.near)
	b.near, b.nearNext = b.nearNext, b.near
	return tally
}

// markNear sets next cycle's bits from the given block on.
func (b *Band) markNear(block int, blocks uint64) {
	at := uint(b.margin*groupBlocks + block)
	b.nearNext[at/groupBlocks] |= blocks << (at % groupBlocks)
	b.nearNext[at/groupBlocks+1] |= blocks >> (groupBlocks - at%groupBlocks)
}

// BandOf returns the index of the band that steps a site.
func (n *Network) BandOf(site Site) int {
	return sort.Search(len(n.bands), func(i int) bool { return n.bands[i].firstBlock > int(site/lanes) }) - 1
}

// Wake makes the next step visit a cell that was given work from outside. It
// must not be called while a band steps.
func (n *Network) Wake(site Site) {
	b := n.bands[n.BandOf(site)]
	i := int(site/lanes) - b.firstBlock
	b.groups[i/groupBlocks].live |= 1 << (i % groupBlocks)
}
