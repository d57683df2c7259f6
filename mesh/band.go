package mesh

import "github.com/ccasim/ccasim/internal/host/padded"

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
	strip
	registers
	network         *Network
	moment          // of the latest step
	outward, inward []*seam
	kernel          kernel
	works           [2]Work // filled by turns
	served          uint
	departures      []departure
	groups          []group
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
	border uint64 // has a neighbour in another band, or round a ring
}

func (n *Network) makeBands(newKernel func(*Band) kernel) {
	reach := []int{1}
	for _, distance := range []int{n.stride / lanes, (n.stride + lanes - 1) / lanes} {
		if distance > reach[len(reach)-1] {
			reach = append(reach, distance)
		}
	}
	n.bandOf = make([]uint16, len(n.blocks))
	for i, s := range n.strips {
		n.bands = append(n.bands, newBand(n, s, reach))
		n.bands[i].kernel = newKernel(n.bands[i])
		for block := s.firstBlock; block < s.endBlock; block++ {
			n.bandOf[block] = uint16(i)
		}
		if i > 0 {
			n.sew(n.bands[i-1], n.bands[i], s.firstRow)
		}
	}
	if n.torus {
		n.joinRings()
	}
}

func newBand(n *Network, s strip, reach []int) *Band {
	blocks := s.endBlock - s.firstBlock
	groups := (blocks + groupBlocks - 1) / groupBlocks
	b := padded.New(Band{network: n, strip: s, registers: n.newRegisters(s), reach: reach, margin: reach[len(reach)-1]/groupBlocks + 1})
	b.groups = padded.Make[group](groups)
	b.near, b.nearNext = padded.Make[uint64](groups+2*b.margin), padded.Make[uint64](groups+2*b.margin)
	for i := range blocks {
		b.groups[i/groupBlocks].exists |= 1 << (i % groupBlocks)
	}
	// The vector kernels write whole vectors, past the end of a list.
	cells := min(blocks, groupBlocks) * lanes
	room := private[uint32](n, len(b.works)*(ports+5)*(cells+lanes))
	list := func(size int) (list []uint32) {
		list, room = room[:0:size+lanes], room[size+lanes:]
		return list
	}
	for i := range b.works {
		b.works[i] = Work{list(ports * cells), list(cells), list(cells), list(cells), list(cells), list(cells)}
	}
	return b
}

// Step moves the links of the last cycle, and then the routers of this one. It
// calls serve, any number of times, with the work that this gives the cores.
//
// Sends must be dealt with in serve. The rest can wait until the band's next step,
// and a work's lists are good until the next call of serve returns.
func (b *Band) Step(serve func(*Work)) Tally { return b.StepAhead(0, serve) }

// StepAhead is [Band.Step] as if [Network.EndCycle] had been called so many more times, up to
// a thousand. It spares threads the wait for that call, which they must still make, once for each cycle.
//
// Every band must have stepped the cycle before.
func (b *Band) StepAhead(cycles int, serve func(*Work)) (tally Tally) {
	b.moment = b.network.after(cycles)
	b.openSeams()
	if b.network.torus {
		b.closeRows()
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
		for _, distance := range b.reach {
			b.markNear(i*groupBlocks-distance, g.live)
			b.markNear(i*groupBlocks+distance, g.live)
		}
		b.hand(serve)
	}
	b.closeSeams()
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

// hand serves the work that was filled last.
func (b *Band) hand(serve func(*Work)) {
	b.served++
	serve(&b.works[(b.served-1)%2])
}

// watch has a cell looked at in every step, for its neighbour's block does not say when to.
func (b *Band) watch(site Site) {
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

// markNear sets next cycle's bits from the given block on.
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
