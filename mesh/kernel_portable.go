package mesh

import (
	"math/bits"

	"github.com/ccasim/ccasim/internal/host/padded"
)

// portableKernel is the kernel in plain Go. For each rule of a cycle it finds the set of a
// block's cells that the rule applies to, and visits only those. That leaves the host's
// processor almost no branch to mispredict.
type portableKernel struct {
	*Network
	registers
	cycle
	band    *Band
	buffers [ports]buffers
	blockStep
}

// blockStep is the working state of the block that is being stepped.
type blockStep struct {
	site, offset int // the block's first site, on the chip and within the band
	block        *block
	latches      [ports]flitWindow // this cycle's output latches
	free         vector            // the request bits of the outputs that the router may fill
	bubble       vector            // the request bits of the rings that admit no new flit
	open         vector            // the request bits that the input being routed may be granted
	moving       [lanes]flit       // the flit that each cell is moving to an output

	isCompute, staged, busy, hasWork cellSet
	holds                            cellSet // the cells with a flit in a buffer or latch
	stale                            bool    // the last cycle's latches held something, and must be cleared

	// These are copies of what the inner loops need, so that one base register reaches them all.
	routes             routeTable
	format             format
	capacity, lastSlot int
	zeros, unused      vector // read and written in place of the planes that a short flit lacks
}

// flitWindow is one block's registers, plane by plane.
type flitWindow [maxFlitBytes]*vector

func (k *portableKernel) openWindow(w *flitWindow, at int, missing *vector) {
	w[0], w[1], w[2], w[3] = k.controls(at), k.controls(at+k.planeBytes), k.controls(at+2*k.planeBytes), k.controls(at+3*k.planeBytes)
	for plane := headerBytes; plane < maxFlitBytes && k.flitBytes > headerBytes; plane++ {
		if w[plane] = missing; plane < k.flitBytes {
			w[plane] = k.controls(at + plane*k.planeBytes)
		}
	}
}

func (w *flitWindow) header(i int) flit {
	return flit(w[0][i]) | flit(w[1][i])<<8 | flit(w[2][i])<<16 | flit(w[3][i])<<24
}

func (w *flitWindow) rest(i int) flit {
	return flit(w[4][i])<<32 | flit(w[5][i])<<40 | flit(w[6][i])<<48 | flit(w[7][i])<<56
}

func newPortableKernel(b *Band) kernel {
	n := b.network
	k := padded.New(portableKernel{Network: n, registers: b.registers, band: b})
	for p := range ports {
		k.buffers[p] = n.newBuffers((b.endBlock - b.firstBlock) * lanes)
	}
	k.blockStep = blockStep{routes: n.routes, format: n.format, capacity: k.buffers[0].capacity, lastSlot: n.depth - 1}
	return k
}

func (k *portableKernel) step(first int, live, near uint64, work *Work) (stillLive uint64, tally Tally) {
	k.cycle = k.band.cycle
	for pending := k.band.toStep(first, live, near); pending != 0; pending &= pending - 1 {
		i := bits.TrailingZeros64(pending)
		k.begin(first + i)
		for p := range port(ports) {
			tally.Hops += k.moveLinks(p)
		}
		active := k.sampleActivity()
		tally.Active += (active & k.isCompute).count()
		tally.Alive = tally.Alive || active != 0
		k.inject()
		for rank := range port(ports) {
			k.route((k.firstVisited()+rank)%ports, work)
		}
		k.chooseSteps(work)
		stillLive |= uint64(bit(active != 0 || k.stale)) << i
	}
	return stillLive, tally
}

// begin loads a block's state into blockStep, and counts down its busy cores.
func (k *portableKernel) begin(index int) {
	r, b, actionLimit := &k.blockStep, &k.blocks[index], k.actionLimit
	r.offset = (index - k.band.firstBlock) * lanes
	r.site, r.block, r.holds, r.stale, r.bubble = index*lanes, b, 0, false, vector{}
	const busy, hasWork = 1, 2
	var flags vector
	for lane := range lanes {
		isBusy := bit(b.busy[lane] != 0)
		b.busy[lane] -= isBusy
		flags[lane] = uint8(isBusy*busy | bit(b.queueState[lane] != 0)*hasWork)
		r.free[lane] = uint8(requestPorts | bit(b.queueState[lane] < actionLimit)*requestCore)
	}
	r.isCompute, r.staged = cellsWith(&b.position[0], isCompute), cellsWith(k.controls(k.staging+r.site), requestAny)
	r.busy, r.hasWork = cellsWith(&flags, busy), cellsWith(&flags, hasWork)
}

// moveLinks does the block's side of the links at one port, and returns how many flits left.
// Both ends of a link decide alike from the last cycle's latches.
func (k *portableKernel) moveLinks(p port) (hops int) {
	r := &k.blockStep
	facingAt := k.prev(k.cycle).at(p.opposite(), r.site+k.neighbourOffset[p])
	own, facing := k.controls(k.prev(k.cycle).at(p, r.site)), k.controls(facingAt)
	latched := cellsWith(own, p.request())
	stays := latched & cellsWith(facing, p.opposite().full())
	r.holds |= stays
	r.stale = r.stale || *own != vector{}
	k.keepRefused(p, stays)
	k.receive(p, cellsWith(facing, p.opposite().request())&^cellsWith(own, p.full())&r.isCompute, facingAt)

	hopped := latched &^ stays & r.isCompute
	for s := hopped; k.observe && s != 0; s = s.rest() {
		r.block.hops[s.first()]++
	}
	return hopped.count()
}

// keepRefused starts this cycle's latches with the flits that the links refused. A second
// refusal throttles the cell.
func (k *portableKernel) keepRefused(p port, stays cellSet) {
	r, at := &k.blockStep, k.prev(k.cycle).at(p, k.site)
	next := &r.latches[p%ports]
	k.openWindow(next, k.next(k.cycle).at(p, r.site), &r.unused)
	before, controls := k.controls(at), next[0]
	*controls = vector{}
	for plane := 1; plane < k.flitBytes && stays != 0; plane++ {
		*next[plane] = *k.controls(at + plane*k.planeBytes)
	}
	var again cellSet
	for request := uint8(p.request()); stays != 0; stays = stays.rest() {
		i := stays.first()
		controls[i] = before[i]&^requestAny | request | refused
		r.free[i] &^= request
		again |= cellSet(bit(before[i]&refused != 0)) << i
	}
	for ; again != 0; again = again.rest() {
		k.startThrottle(r.block, uint32(again.first()), k.now)
	}
}

// sampleActivity returns the cells that were active when the last cycle ended.
func (k *portableKernel) sampleActivity() cellSet {
	r := &k.blockStep
	holds, works := r.holds|r.staged, r.hasWork|r.busy
	for i := 0; k.observe && i < lanes; i++ {
		r.block.status[i] = uint8(holds.has(i)*communicating | works.has(i)*computing)
	}
	return holds | works
}

// inject moves each staged flit that can move into an output latch.
func (k *portableKernel) inject() {
	r := &k.blockStep
	var staged flitWindow
	k.openWindow(&staged, k.staging+r.site, &r.zeros)
	for i := 0; i < lanes; i += 8 {
		(octetOf(staged[0], i) & octetOf(&r.free, i) &^ octetOf(&r.bubble, i)).store(&r.open, i)
	}
	movers := cellsWith(&r.open, requestPorts)
	for s := movers; s != 0; s = s.rest() {
		i := s.first()
		if r.moving[i] = staged.header(i); r.format.flitBytes > headerBytes {
			r.moving[i] |= staged.rest(i)
		}
		r.open[i] &= -r.open[i]
		staged[0][i] = 0
	}
	r.staged &^= movers
	k.latch(movers)
}

// chooseSteps lists each idle core for the first step that it can take.
func (k *portableKernel) chooseSteps(work *Work) {
	r, b, now := &k.blockStep, k.block, k.now
	const hasActions, throttled = oneAction, 2 * oneAction
	var flags vector
	for s := r.hasWork &^ r.busy; s != 0; s = s.rest() {
		i := s.first()
		flags[i] = uint8(b.queueState[i]%oneAction | bit(b.queueState[i] >= oneAction)*hasActions | bit(int32(b.throttleEnd[i]) > now)*throttled)
	}
	outbox := cellsWith(&flags, hasOutbox)
	sends := outbox &^ r.staged &^ cellsWith(&flags, throttled)
	acts := cellsWith(&flags, hasActions) &^ sends &^ (cellsWith(&flags, diffusionsFull) &^ outbox)
	tests := cellsWith(&flags, hasDiffusions) &^ sends &^ acts
	work.Send, work.Act, work.Diffuse = r.list(work.Send, sends), r.list(work.Act, acts), r.list(work.Diffuse, tests&^outbox)
	if k.prune {
		work.Prune = r.list(work.Prune, r.beyondQuota(tests&outbox))
	}
}

// beyondQuota takes a prune step off some cells' quotas, and returns the cells that had none left.
func (r *blockStep) beyondQuota(cells cellSet) (beyond cellSet) {
	for quotas := &r.block.pruneQuota; cells != 0; cells = cells.rest() {
		i := cells.first()
		left := bit(quotas[i] != 0)
		quotas[i] -= uint8(left)
		beyond |= cellSet(1-left) << i
	}
	return beyond
}

func (r *blockStep) list(sites []Site, cells cellSet) []Site {
	for ; cells != 0; cells = cells.rest() {
		sites = append(sites, Site(r.site+cells.first()))
	}
	return sites
}
