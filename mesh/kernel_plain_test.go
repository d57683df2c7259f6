package mesh

import (
	"math/bits"
	"slices"
)

// plainKernel is the rules of a cycle, one cell at a time. The other kernels are
// tested against it.
type plainKernel struct {
	*Network
	registers
	cycle
	band    *Band
	slots   []flit   // depth for each site and port
	lengths []uint16 // for each site and port
}

func newPlainKernel(b *Band) kernel {
	n := b.network
	return &plainKernel{n, b.registers, cycle{}, b, make([]flit, n.sites*ports*n.depth), make([]uint16, n.sites*ports)}
}

// router is one cell in the course of its step.
type router struct {
	site    int
	block   *block
	lane    uint32
	latches [ports]flit
	free    uint32 // the wants of the empty latches
	bubble  uint32 // the wants of the rings that admit no new flit
	load    uint32 // with this cycle's arrivals
}

func (k *plainKernel) step(first int, live, near uint64, work *Work) (stillLive uint64, tally Tally) {
	k.cycle = k.band.cycle
	for blocks := k.band.toStep(first, live, near); blocks != 0; blocks &= blocks - 1 {
		i := bits.TrailingZeros64(blocks)
		for lane := range uint32(lanes) {
			r := router{site: (first+i)*lanes + int(lane), block: &k.blocks[first+i], lane: lane}
			stale := k.moveLinks(&r, &tally)
			active := k.sampleActivity(&r, &tally)
			k.inject(&r)
			if r.block.busy[lane] == 0 || k.routeWhileBusy {
				k.route(&r, work)
			}
			k.chooseStep(&r, work)
			k.publish(&r)
			stillLive |= uint64(bit(stale || active)) << i
		}
	}
	return stillLive, tally
}

func (k *plainKernel) buffer(site int, p port) []flit {
	i := site*ports + int(p)
	return k.slots[i*k.depth:][:k.lengths[i]:k.depth]
}

// moveLinks does the cell's half of each of its links, which both ends decide
// alike from the last cycle's latches. It reports whether those held anything.
func (k *plainKernel) moveLinks(r *router, tally *Tally) (stale bool) {
	position := k.locations[r.site].position
	var hops uint32
	for p := range port(ports) {
		own, facing := k.load(k.prev(k.cycle).at(p, r.site)), k.load(k.prev(k.cycle).at(p.opposite(), r.site+k.neighbourOffset[p]))
		stale = stale || uint8(own) != 0
		switch {
		case own.header()&p.request() == 0:
			r.free |= p.request()
		case facing.header()&p.opposite().full() == 0:
			r.free |= p.request()
			hops += bit(position&isCompute != 0)
		default:
			r.latches[p] = own.requesting(p.request() | refused)
			if own.header()&refused != 0 {
				k.startThrottle(r.block, r.lane, k.now)
			}
		}
		if facing.header()&p.opposite().request() != 0 && own.header()&p.full() == 0 && position&isCompute != 0 {
			_ = append(k.buffer(r.site, p), facing.requesting(k.requestAt(facing.header(), position)))
			k.lengths[r.site*ports+int(p)]++
		}
		if k.torus && len(k.buffer(r.site, p)) == k.depth {
			r.bubble |= p.opposite().request()
		}
	}
	tally.Hops += int(hops)
	if k.observe {
		r.block.hops[r.lane] += hops
	}
	return stale
}

// sampleActivity notes what the cell holds now that the last cycle is over.
func (k *plainKernel) sampleActivity(r *router, tally *Tally) (active bool) {
	b, lane := r.block, r.lane
	r.load = b.queueState[lane]
	buffered := [ports]uint16(k.lengths[r.site*ports:]) != [ports]uint16{}
	status := bit(buffered || r.free != requestPorts || k.staged(r) != 0)*communicating |
		bit(r.load != 0 || b.busy[lane] != 0)*computing
	if k.observe {
		b.status[lane] = uint8(status)
	}
	if status != 0 {
		tally.Alive = true
		tally.Active += int(bit(k.locations[r.site].position&isCompute != 0))
	}
	return status != 0
}

// inject stands for both injects of a flit staged in an earlier cycle: if the
// first is skipped the router is halted, and the second finds the same latches.
func (k *plainKernel) inject(r *router) {
	if open := k.staged(r) & r.free &^ r.bubble; open != 0 {
		r.latch(firstPort(open), k.load(k.staging+r.site))
		k.store(k.staging+r.site, 0)
	}
}

func (k *plainKernel) staged(r *router) uint32 { return k.control(k.staging + r.site) }

func (r *router) latch(p port, f flit) {
	r.latches[p] = f.requesting(p.request())
	r.free &^= p.request()
}

// route moves, from each input buffer in turn, the oldest flit that can move.
func (k *plainKernel) route(r *router, work *Work) {
	for rank := range port(ports) {
		p := (k.firstVisited() + rank) % ports
		open := r.free&^(r.bubble&^p.opposite().request()) | bit(r.load < k.actionLimit)*requestCore
		buffer := k.buffer(r.site, p)
		oldest := slices.IndexFunc(buffer, func(f flit) bool { return f.header()&open != 0 })
		if oldest < 0 {
			continue
		}
		if f := buffer[oldest]; f.header()&requestCore != 0 {
			work.Arrived = append(work.Arrived, k.handle(f))
			r.load += oneAction
		} else {
			r.latch(firstPort(f.header()&open), f)
		}
		copy(buffer[oldest:], buffer[oldest+1:])
		k.lengths[r.site*ports+int(p)]--
	}
}

// chooseStep lists the cell for the first step that its core can take.
func (k *plainKernel) chooseStep(r *router, work *Work) {
	b, lane, site := r.block, r.lane, Site(r.site)
	b.queueState[lane] = r.load
	switch outbox := r.load&hasOutbox != 0; {
	case b.busy[lane] > 0:
		b.busy[lane]--
	case outbox && k.staged(r) == 0 && int32(b.throttleEnd[lane]) <= k.now:
		work.Send = append(work.Send, site)
	case r.load >= oneAction && (outbox || r.load&diffusionsFull == 0):
		work.Act = append(work.Act, site)
	case r.load&hasDiffusions != 0 && !outbox:
		work.Diffuse = append(work.Diffuse, site)
	case r.load&hasDiffusions != 0 && k.prune:
		work.Prune = append(work.Prune, site)
	}
}

func (k *plainKernel) publish(r *router) {
	for p := range port(ports) {
		flags := bit(len(k.buffer(r.site, p)) == k.depth)*p.full() | bit(r.bubble&p.request() != 0)*p.bubble()
		k.store(k.next(k.cycle).at(p, r.site), r.latches[p]|flit(flags))
	}
}
