package mesh

import "math/bits"

// portableKernel is the plain kernel turned inside out. For each rule it finds
// the set of cells, among 64, that the rule applies to, and visits only those.
// That leaves almost no branch for the host to guess.
type portableKernel struct {
	*Network
	buffers [ports]buffers
	run
}

// run is some blocks in a row, in the course of their step.
type run struct {
	site, cells    int
	own            []block
	heads, tickets [ports]*[runCells]uint32 // of this cycle's latches
	places         [runCells]uint32
	free           [runCells]uint8 // the wants of the outputs that the router may fill
	shut           [runCells]uint8
	open           [runCells]uint8 // to the port being routed
	moving         [runCells]flit

	computes, staged, busy, loaded cellSet
	holds, stale                   cellSet

	// Copies of what the inner loops need, within reach of one register.
	wants          wantTable
	format         format
	room, lastSlot int
	_              [64]byte
}

func (n *Network) portableMaker() func() kernel {
	shared := portableKernel{Network: n}
	for p := range ports {
		shared.buffers[p] = newBuffers(n.sites, n.depth)
	}
	shared.run = run{wants: n.wants, format: n.format, room: shared.buffers[0].room, lastSlot: n.depth - 1}
	return func() kernel {
		k := shared
		return &k
	}
}

func (k *portableKernel) step(first int, live, near uint64, work *Work) (stillLive uint64, tally Tally) {
	for pending := k.toStep(first, live, near); pending != 0; {
		start := bits.TrailingZeros64(pending)
		blocks := min(bits.TrailingZeros64(^(pending >> start)), runCells/lanes)
		pending &^= (1<<blocks - 1) << start

		k.begin(first+start, blocks)
		for p := range port(ports) {
			tally.Hops += k.moveLinks(p)
		}
		active := k.takeStock()
		tally.Active += (active & k.computes).count()
		tally.Alive = tally.Alive || active != 0
		k.inject()
		for turn := range port(ports) {
			k.route((k.firstVisited()+turn)%ports, work)
		}
		k.chooseSteps(work)
		for i := range blocks {
			stillLive |= uint64(bit(uint16((active|k.stale)>>(i*lanes)) != 0)) << (start + i)
		}
	}
	return stillLive, tally
}

// cell returns the block and the lane of a cell of the run.
func (r *run) cell(i int) (*block, uint32) { return &r.own[uint(i)/lanes], uint32(i) % lanes }

// begin takes up some blocks, and counts down their busy cores.
func (k *portableKernel) begin(firstBlock, blocks int) {
	r := &k.run
	r.site, r.cells, r.own = firstBlock*lanes, blocks*lanes, k.blocks[firstBlock:][:blocks]
	r.computes, r.staged, r.busy, r.loaded, r.holds, r.stale, r.shut = 0, 0, 0, 0, 0, 0, [runCells]uint8{}
	const staged, busy, loaded = 1, 2, 4
	var flags [runCells]uint8
	for i := range r.own {
		b, flags, free := &r.own[i], (*[lanes]uint8)(flags[i*lanes:]), (*[lanes]uint8)(r.free[i*lanes:])
		*(*vector)(r.places[i*lanes:]) = b.place
		for lane := range lanes {
			isBusy := bit(b.busy[lane] != 0)
			b.busy[lane] -= isBusy
			flags[lane] = uint8(b.place[lane]&computes | bit(b.staged[lane] != 0)*staged | isBusy*busy | bit(b.load[lane] != 0)*loaded)
			free[lane] = uint8(wantPorts | bit(b.load[lane] < k.fullActions)*wantCore)
		}
	}
	for i := r.cells - 8; i >= 0; i -= 8 {
		o := octetOf(&flags, i)
		r.computes, r.staged = r.computes<<8|o.with(computes), r.staged<<8|o.with(staged)
		r.busy, r.loaded = r.busy<<8|o.with(busy), r.loaded<<8|o.with(loaded)
	}
}

// moveLinks does the cells' half of the links at one port, and returns their hops.
func (k *portableKernel) moveLinks(p port) (hops int) {
	r := &k.run
	at, facingAt := k.prev.index(p, r.site), k.prev.index(p.opposite(), r.site+k.toward[p])
	ownHeads, facingHeads := window(k.prev.heads, at), window(k.prev.heads, facingAt)
	var latched, stays, crosses cellSet
	for i := r.cells - 8; i >= 0; i -= 8 {
		own, facing := lowBytes(ownHeads, i), lowBytes(facingHeads, i)
		latched = latched<<8 | own.with(p.want())
		stays = stays<<8 | facing.with(p.opposite().full())
		crosses = crosses<<8 | facing.with(p.opposite().want())&^own.with(p.full())
		r.stale |= cellSet(bit(own != 0)) << (i & 63)
	}
	stays &= latched
	r.holds |= stays
	k.keepRefused(p, stays)
	k.receive(p, crosses&r.computes, facingAt)

	hopped := latched &^ stays & r.computes
	for s := hopped; k.observe && s != 0; s = s.rest() {
		b, lane := r.cell(s.first())
		b.hops[lane]++
	}
	return hopped.count()
}

// keepRefused starts this cycle's latches with the flits that stay in them.
func (k *portableKernel) keepRefused(p port, stays cellSet) {
	r, at := &k.run, k.prev.index(p, k.site)
	r.heads[p], r.tickets[p] = window(k.next.heads, at), window(k.next.tickets, at)
	heads, next := window(k.prev.heads, at), r.heads[p]
	clear(next[:r.cells])
	copy(r.tickets[p][:r.cells], k.prev.tickets[at:])
	var again cellSet
	for ; stays != 0; stays = stays.rest() {
		i := stays.first()
		next[i] = heads[i]&^wantAny | p.want() | refused
		r.free[i] &^= uint8(p.want())
		again |= cellSet(bit(heads[i]&refused != 0)) << i
	}
	for ; again != 0; again = again.rest() {
		k.congest(r.cell(again.first()))
	}
}

// having returns the cells that have any of some flags.
func (r *run) having(flags *[runCells]uint8, sought uint32) (s cellSet) {
	for i := r.cells - 8; i >= 0; i -= 8 {
		s = s<<8 | octetOf(flags, i).with(sought)
	}
	return s
}

// takeStock returns the cells that were active when the last cycle ended.
func (k *portableKernel) takeStock() cellSet {
	r := &k.run
	holds, computes := r.holds|r.staged, r.loaded|r.busy
	for i := 0; k.observe && i < r.cells; i++ {
		b, lane := r.cell(i)
		b.status[lane] = holds.has(i)*communicating | computes.has(i)*computing
	}
	return holds | computes
}

// inject moves the staged flits that can move.
func (k *portableKernel) inject() {
	r := &k.run
	var movers cellSet
	for s := r.staged; s != 0; s = s.rest() {
		i := s.first()
		b, lane := r.cell(i)
		choices := uint8(b.staged[lane]) & r.free[i] &^ r.shut[i]
		r.moving[i], r.open[i] = newFlit(b.staged[lane], b.stagedTicket[lane]), choices&-choices
		b.staged[lane] &= -bit(choices == 0)
		movers |= cellSet(bit(choices != 0)) << i
	}
	k.latch(movers)
}

// chooseSteps lists each idle core for the first step that it can take.
func (k *portableKernel) chooseSteps(work *Work) {
	r := &k.run
	const hasActions, held = oneAction, 2 * oneAction
	var flags [runCells]uint8
	for s := r.loaded &^ r.busy; s != 0; s = s.rest() {
		i := s.first()
		b, lane := r.cell(i)
		flags[i] = uint8(b.load[lane]%oneAction | bit(b.load[lane] >= oneAction)*hasActions |
			(bit(b.staged[lane] != 0)|bit(int32(b.sendsFrom[lane]) > k.now))*held)
	}
	outbox := r.having(&flags, hasOutbox)
	sends := outbox &^ r.having(&flags, held)
	acts := r.having(&flags, hasActions) &^ sends &^ (r.having(&flags, diffusionsPiled) &^ outbox)
	tests := r.having(&flags, hasDiffusions) &^ sends &^ acts
	work.Send, work.Act, work.Diffuse = r.list(work.Send, sends), r.list(work.Act, acts), r.list(work.Diffuse, tests&^outbox)
	if k.prune {
		work.Prune = r.list(work.Prune, tests&outbox)
	}
}

func (r *run) list(sites []Site, cells cellSet) []Site {
	for ; cells != 0; cells = cells.rest() {
		sites = append(sites, Site(r.site+cells.first()))
	}
	return sites
}
