package mesh

import (
	"math/bits"

	"github.com/ccasim/ccasim/internal/host/padded"
)

// portableKernel is the plain kernel turned inside out. For each rule it finds
// the set of a block's cells that the rule applies to, and visits only those.
// That leaves almost no branch for the host to guess.
type portableKernel struct {
	*Network
	registers
	moment
	band    *Band
	buffers [ports]buffers
	sweep
}

// sweep is a block in the course of its step.
type sweep struct {
	site, offset int // the first, and its place in the band
	block        *block
	latches      [ports]flitWindow // this cycle's
	free         vector            // the wants of the outputs that the router may fill
	shut         vector
	open         vector // to the port being routed
	moving       [lanes]flit

	computes, staged, busy, loaded cellSet
	holds                          cellSet
	stale                          bool

	// Copies of what the inner loops need, within reach of one register.
	wants          wantTable
	format         format
	room, lastSlot int
	zeros, unused  vector // stand in for the planes that a short flit lacks
}

// flitWindow is a block's worth of registers, plane by plane.
type flitWindow [maxFlitBytes]*vector

func (k *portableKernel) openWindow(w *flitWindow, at int, missing *vector) {
	w[0], w[1], w[2], w[3] = k.leads(at), k.leads(at+k.planeBytes), k.leads(at+2*k.planeBytes), k.leads(at+3*k.planeBytes)
	for plane := headBytes; plane < maxFlitBytes && k.flitBytes > headBytes; plane++ {
		if w[plane] = missing; plane < k.flitBytes {
			w[plane] = k.leads(at + plane*k.planeBytes)
		}
	}
}

func (w *flitWindow) head(i int) flit {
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
	k.sweep = sweep{wants: n.wants, format: n.format, room: k.buffers[0].room, lastSlot: n.depth - 1}
	return k
}

func (k *portableKernel) step(first int, live, near uint64, work *Work) (stillLive uint64, tally Tally) {
	k.moment = k.band.moment
	for pending := k.band.toStep(first, live, near); pending != 0; pending &= pending - 1 {
		i := bits.TrailingZeros64(pending)
		k.begin(first + i)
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
		stillLive |= uint64(bit(active != 0 || k.stale)) << i
	}
	return stillLive, tally
}

// begin takes up a block, and counts down its busy cores.
func (k *portableKernel) begin(index int) {
	r, b, fullActions := &k.sweep, &k.blocks[index], k.fullActions
	r.offset = (index - k.band.firstBlock) * lanes
	r.site, r.block, r.holds, r.stale, r.shut = index*lanes, b, 0, false, vector{}
	const busy, loaded = 1, 2
	var flags vector
	for lane := range lanes {
		isBusy := bit(b.busy[lane] != 0)
		b.busy[lane] -= isBusy
		flags[lane] = uint8(isBusy*busy | bit(b.load[lane] != 0)*loaded)
		r.free[lane] = uint8(wantPorts | bit(b.load[lane] < fullActions)*wantCore)
	}
	r.computes, r.staged = having(&b.place[0], computes), having(k.leads(k.staging+r.site), wantAny)
	r.busy, r.loaded = having(&flags, busy), having(&flags, loaded)
}

// moveLinks does the cells' half of the links at one port, and returns their hops.
func (k *portableKernel) moveLinks(p port) (hops int) {
	r := &k.sweep
	facingAt := k.prev(k.moment).at(p.opposite(), r.site+k.toward[p])
	own, facing := k.leads(k.prev(k.moment).at(p, r.site)), k.leads(facingAt)
	latched := having(own, p.want())
	stays := latched & having(facing, p.opposite().full())
	r.holds |= stays
	r.stale = r.stale || *own != vector{}
	k.keepRefused(p, stays)
	k.receive(p, having(facing, p.opposite().want())&^having(own, p.full())&r.computes, facingAt)

	hopped := latched &^ stays & r.computes
	for s := hopped; k.observe && s != 0; s = s.rest() {
		r.block.hops[s.first()]++
	}
	return hopped.count()
}

// keepRefused starts this cycle's latches with the flits that stay in them.
func (k *portableKernel) keepRefused(p port, stays cellSet) {
	r, at := &k.sweep, k.prev(k.moment).at(p, k.site)
	next := &r.latches[p%ports]
	k.openWindow(next, k.next(k.moment).at(p, r.site), &r.unused)
	before, leads := k.leads(at), next[0]
	*leads = vector{}
	for plane := 1; plane < k.flitBytes && stays != 0; plane++ {
		*next[plane] = *k.leads(at + plane*k.planeBytes)
	}
	var again cellSet
	for want := uint8(p.want()); stays != 0; stays = stays.rest() {
		i := stays.first()
		leads[i] = before[i]&^wantAny | want | refused
		r.free[i] &^= want
		again |= cellSet(bit(before[i]&refused != 0)) << i
	}
	for ; again != 0; again = again.rest() {
		k.congest(r.block, uint32(again.first()), k.now)
	}
}

// takeStock returns the cells that were active when the last cycle ended.
func (k *portableKernel) takeStock() cellSet {
	r := &k.sweep
	holds, computes := r.holds|r.staged, r.loaded|r.busy
	for i := 0; k.observe && i < lanes; i++ {
		r.block.status[i] = uint8(holds.has(i)*communicating | computes.has(i)*computing)
	}
	return holds | computes
}

// inject moves the staged flits that can move.
func (k *portableKernel) inject() {
	r := &k.sweep
	var staged flitWindow
	k.openWindow(&staged, k.staging+r.site, &r.zeros)
	for i := 0; i < lanes; i += 8 {
		(octetOf(staged[0], i) & octetOf(&r.free, i) &^ octetOf(&r.shut, i)).store(&r.open, i)
	}
	movers := having(&r.open, wantPorts)
	for s := movers; s != 0; s = s.rest() {
		i := s.first()
		if r.moving[i] = staged.head(i); r.format.flitBytes > headBytes {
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
	r, b, now := &k.sweep, k.block, k.now
	const hasActions, throttled = oneAction, 2 * oneAction
	var flags vector
	for s := r.loaded &^ r.busy; s != 0; s = s.rest() {
		i := s.first()
		flags[i] = uint8(b.load[i]%oneAction | bit(b.load[i] >= oneAction)*hasActions | bit(int32(b.sendsFrom[i]) > now)*throttled)
	}
	outbox := having(&flags, hasOutbox)
	sends := outbox &^ r.staged &^ having(&flags, throttled)
	acts := having(&flags, hasActions) &^ sends &^ (having(&flags, diffusionsPiled) &^ outbox)
	tests := having(&flags, hasDiffusions) &^ sends &^ acts
	work.Send, work.Act, work.Diffuse = r.list(work.Send, sends), r.list(work.Act, acts), r.list(work.Diffuse, tests&^outbox)
	if k.prune {
		work.Prune = r.list(work.Prune, tests&outbox)
	}
}

func (r *sweep) list(sites []Site, cells cellSet) []Site {
	for ; cells != 0; cells = cells.rest() {
		sites = append(sites, Site(r.site+cells.first()))
	}
	return sites
}
