package mesh

import "sort"

// groupBlocks is how many blocks a kernel steps in one call: one for each bit of a word.
const groupBlocks = 64

// Work is what some cells have to do in this cycle. Arrivals come first; then
// each core named in the other lists takes that one step. Sites ascend.
type Work struct {
	Arrived []uint32 // tickets, in the order that they join their action queues
	Send    []Site
	Act     []Site
	Diffuse []Site
	Prune   []Site
	// Prompt is tickets that arrive alone at an empty action queue, and that the core acts
	// on at once. They and their cells are in no other list. It needs [Options.Prompt].
	Prompt []uint32
}

// Tally is what a step found once the links of the cycle before it had moved.
type Tally struct {
	Hops   int  // of that cycle
	Active int  // compute cells
	Alive  bool // some cell or IO cell is active
}

// Band is some rows of cells that one goroutine steps.
type Band struct {
	network    *Network
	seams      []seam
	kernel     kernel
	firstBlock int
	work       Work
	departures []departure
	groups     []group
	// near has a bit for each block beside one that is live, this cycle and next.
	// Both have a margin of whole words at each end.
	near, nearNext []uint64
	margin         int
	reach          []int    // the distances, in blocks, to a block's neighbours
	_              [64]byte // keeps the next band off this one's cache lines
}

// group says which of 64 blocks to step. All others are empty and cost nothing.
type group struct {
	exists uint64
	live   uint64 // held something in the last cycle
	border uint64 // has a neighbour in another band
}

// seam is a row of another band, whose latches at one port this band must see.
type seam struct {
	port     port
	from, to int // sites
}

func (n *Network) makeBands(newKernel func() kernel) {
	reach := []int{1}
	for _, distance := range []int{n.stride / lanes, (n.stride + lanes - 1) / lanes} {
		if distance > reach[len(reach)-1] {
			reach = append(reach, distance)
		}
	}
	for _, s := range n.strips {
		b := newBand(n, newKernel(), s, reach)
		if s.firstRow > 0 {
			b.sew(s.firstRow, north, s.firstRow-1)
		}
		if s.endRow < n.height {
			b.sew(s.endRow-1, south, s.endRow)
		}
		n.bands = append(n.bands, b)
	}
}

// sew joins one of the band's rows, at port p, to a row of another band.
func (b *Band) sew(row int, p port, other int) {
	n := b.network
	first := int(n.Site(0, row))
	b.seams = append(b.seams, seam{p.opposite(), int(n.Site(0, other)), first + n.toward[p]})
	for site := first; site < first+n.width; site++ {
		i := site/lanes - b.firstBlock
		b.groups[i/groupBlocks].border |= 1 << (i % groupBlocks)
	}
}

func newBand(n *Network, k kernel, s strip, reach []int) *Band {
	blocks := s.endBlock - s.firstBlock
	groups := (blocks + groupBlocks - 1) / groupBlocks
	b := &Band{network: n, kernel: k, firstBlock: s.firstBlock, reach: reach, margin: reach[len(reach)-1]/groupBlocks + 1}
	// Bands write these in every cycle, so they must not share cache lines.
	b.groups = aligned[group](groups + 4)[:groups]
	b.near, b.nearNext = aligned[uint64](groups+2*b.margin+8), aligned[uint64](groups+2*b.margin+8)
	for i := range blocks {
		b.groups[i/groupBlocks].exists |= 1 << (i % groupBlocks)
	}
	// The vector kernels write whole vectors, past the end of a list.
	cells := min(blocks, groupBlocks) * lanes
	list := func(size int) []uint32 { return aligned[uint32](size + lanes)[:0] }
	b.work = Work{list(ports * cells), list(cells), list(cells), list(cells), list(cells), list(cells)}
	return b
}

// Step moves the links of the last cycle, and then the routers of this one. It
// calls serve, any number of times, with the work that this gives the cores.
//
// Arrivals and sends must be dealt with in serve. On a mesh the other steps can
// wait until the band's next step; on a torus, until [Network.EndCycle].
func (b *Band) Step(serve func(*Work)) (tally Tally) {
	for _, s := range b.seams {
		n := b.network
		n.copyRow(n.prev.at(s.port, s.from), n.prev.at(s.port, s.to), n.width)
	}
	for i := range b.groups {
		g := &b.groups[i]
		near := (b.near[b.margin+i] | g.border) & g.exists
		if g.live|near == 0 {
			continue
		}
		w := &b.work
		w.Arrived, w.Send, w.Act, w.Diffuse, w.Prune = w.Arrived[:0], w.Send[:0], w.Act[:0], w.Diffuse[:0], w.Prune[:0]
		w.Prompt = w.Prompt[:0]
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
