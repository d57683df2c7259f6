package mesh

import "github.com/ccasim/ccasim/internal/host/padded"

// groupBlocks is how many blocks a kernel steps in one call: one for each bit of a word.
const groupBlocks = 64

// Work is what some cells have to do in this cycle. Arrivals come first; then each core named
// in the other lists takes that one step. Sites ascend. It is the fast engine's, and not for
// new code.
type Work struct {
	Arrived []uint32 // tickets, in the order that they join their action queues
	Send    []Site
	Act     []Site
	Diffuse []Site
	Prune   []Site
	// Prompt is the tickets that bypass the action queue: each arrives alone at an empty queue,
	// and the core acts on it at once. They and their cells are in no other list. It needs
	// [Options.Prompt].
	Prompt []uint32
}

// Tally is what a step counted once the links of the previous cycle had moved. It is the fast
// engine's, and not for new code.
type Tally struct {
	Hops   int  // the hops of the previous cycle
	Active int  // the compute cells that are active
	Alive  bool // some cell or IO cell is active
}

// Band is some rows of cells that one goroutine steps. It is the fast engine's, and not for
// new code.
type Band struct {
	extent
	registers
	firstSite, sites  uint32 // the extent again, for sending
	network           *Network
	cycle             // the cycle of the latest step
	halosOut, halosIn []*halo
	kernel            kernel
	works             [2]Work // double-buffered, so that the caller can keep one while the next is filled
	served            uint    // how many works have been served
	injections        []injection
	groups            []group
	// near has a bit for each block next to a live one, and nearNext the same for the next cycle.
	// Both have margin spare words at each end.
	near, nearNext []uint64
	margin         int
	blockOffsets   []int // the distances, in blocks, to a block's neighbours
}

// group is the active set of 64 blocks, with a bit for each. A block that is not live, near or
// on a border is empty, and is skipped.
type group struct {
	exists uint64
	live   uint64 // the block held something in the last cycle
	border uint64 // the block has a neighbour in another band, or across a wrapping link
}

func (n *Network) makeBands(newKernel func(*Band) kernel) {
	blockOffsets := []int{1}
	for _, distance := range []int{n.stride / lanes, (n.stride + lanes - 1) / lanes} {
		if distance > blockOffsets[len(blockOffsets)-1] {
			blockOffsets = append(blockOffsets, distance)
		}
	}
	n.bandOf = make([]uint16, len(n.blocks))
	for i, s := range n.extents {
		n.bands = append(n.bands, newBand(n, s, blockOffsets))
		n.bands[i].kernel = newKernel(n.bands[i])
		for block := s.firstBlock; block < s.endBlock; block++ {
			n.bandOf[block] = uint16(i)
		}
		if i > 0 {
			n.linkBands(n.bands[i-1], n.bands[i], s.firstRow)
		}
	}
	if n.torus {
		n.linkRings()
	}
}

func newBand(n *Network, s extent, blockOffsets []int) *Band {
	blocks := s.endBlock - s.firstBlock
	groups := (blocks + groupBlocks - 1) / groupBlocks
	b := padded.New(Band{network: n, extent: s, registers: n.newRegisters(s), blockOffsets: blockOffsets, margin: blockOffsets[len(blockOffsets)-1]/groupBlocks + 1})
	b.firstSite, b.sites = uint32(s.firstBlock*lanes), uint32(blocks*lanes)
	b.groups = padded.Make[group](groups)
	b.near, b.nearNext = padded.Make[uint64](groups+2*b.margin), padded.Make[uint64](groups+2*b.margin)
	for i := range blocks {
		b.groups[i/groupBlocks].exists |= 1 << (i % groupBlocks)
	}
	// The vector kernels write whole vectors, past the end of a list.
	cells := min(blocks, groupBlocks) * lanes
	room := bandLocal[uint32](n, len(b.works)*(ports+5)*(cells+lanes))
	list := func(size int) (list []uint32) {
		list, room = room[:0:size+lanes], room[size+lanes:]
		return list
	}
	for i := range b.works {
		b.works[i] = Work{list(ports * cells), list(cells), list(cells), list(cells), list(cells), list(cells)}
	}
	return b
}

// Step moves the links of the last cycle, and then the routers of this one. It calls serve,
// any number of times, with the work that this gives the cores.
//
// The sends must be made within serve. The other steps can wait until the band's next step. A
// work's lists stay valid until the next call of serve returns.
func (b *Band) Step(serve func(*Work)) Tally { return b.StepAhead(0, serve) }

// StepAhead is [Band.Step] as if [Network.EndCycle] had been called that many more times, up
// to a thousand. Threads can then run several cycles without waiting for that call, which must
// still be made later, once for each cycle.
//
// Every band must have stepped the cycle before.
func (b *Band) StepAhead(cycles int, serve func(*Work)) (tally Tally) {
	b.cycle = b.network.after(cycles)
	b.importHalos()
	if b.network.torus {
		b.wrapRows()
		b.admitIO(serve)
	}
	for i := range b.groups {
		g := &b.groups[i]
		near := (b.near[b.margin+i] | g.border) & g.exists
		if g.live|near == 0 {
			continue
		}
		var found Tally
		g.live, found = b.kernel.step(b.firstBlock+i*groupBlocks, g.live, near, b.emptyWork())
		tally = Tally{tally.Hops + found.Hops, tally.Active + found.Active, tally.Alive || found.Alive}
		for _, distance := range b.blockOffsets {
			b.markNear(i*groupBlocks-distance, g.live)
			b.markNear(i*groupBlocks+distance, g.live)
		}
		b.serveWork(serve)
	}
	b.exportHalos()
	clear(b.near)
	b.near, b.nearNext = b.nearNext, b.near
	return tally
}

func (b *Band) emptyWork() *Work {
	w := &b.works[b.served%2]
	w.Arrived, w.Prompt, w.Send = w.Arrived[:0], w.Prompt[:0], w.Send[:0]
	w.Act, w.Diffuse, w.Prune = w.Act[:0], w.Diffuse[:0], w.Prune[:0]
	return w
}

// serveWork passes serve the work that was filled last.
func (b *Band) serveWork(serve func(*Work)) {
	b.served++
	serve(&b.works[(b.served-1)%2])
}

// markBorder makes every step check a site's block for incoming flits. A neighbour in another
// band, or across a wrapping link, cannot mark the block as near.
func (b *Band) markBorder(site Site) {
	g, block := b.groupOf(site)
	g.border |= block
}

func (b *Band) wake(site Site) {
	g, block := b.groupOf(site)
	g.live |= block
}

// groupOf returns a site's group, and its block's bit there.
func (b *Band) groupOf(site Site) (*group, uint64) {
	i := int(site/lanes) - b.firstBlock
	return &b.groups[i/groupBlocks], 1 << (i % groupBlocks)
}

// markNear marks blocks as near for the next cycle. Bit 0 of blocks stands for the given
// block.
func (b *Band) markNear(block int, blocks uint64) {
	at := uint(b.margin*groupBlocks + block)
	b.nearNext[at/groupBlocks] |= blocks << (at % groupBlocks)
	b.nearNext[at/groupBlocks+1] |= blocks >> (groupBlocks - at%groupBlocks)
}

// BandOf returns the index of the band that steps a site.
func (n *Network) BandOf(site Site) int { return int(n.bandOf[site/lanes]) }

func (n *Network) band(site Site) *Band { return n.bands[n.BandOf(site)] }

// Wake makes the next step visit a cell that was given work from outside. It
// must not be called while a band steps.
func (n *Network) Wake(site Site) { n.band(site).wake(site) }
