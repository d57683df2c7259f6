package mesh

// unrolledDepth is the buffer length up to which the oldest ready flit is selected without a
// loop.
const unrolledDepth = 4

// buffers is the input buffers at one port, by site within the band.
type buffers struct {
	slots    []flit // capacity slots for each buffer; the empty ones are 0
	capacity int    // the depth, but at least unrolledDepth
	lengths  []uint16
	requests []uint8 // the output requests of all of a buffer's flits, and isFull
}

// isFull is the flag, among a buffer's requests, that says that it has no room.
const isFull = 1

func (n *Network) newBuffers(sites int) buffers {
	capacity := max(n.depth, unrolledDepth)
	return buffers{bandLocal[flit](n, sites*capacity), capacity, bandLocal[uint16](n, sites), bandLocal[uint8](n, sites)}
}

func (k *portableKernel) copyBuffers(to int, source kernel, from, cells int) {
	for p, old := range source.(*portableKernel).buffers {
		into := &k.buffers[p]
		copy(into.slots[to*old.capacity:][:cells*old.capacity], old.slots[from*old.capacity:])
		copy(into.lengths[to:][:cells], old.lengths[from:])
		copy(into.requests[to:][:cells], old.requests[from:])
	}
}

// receive puts the flits that cross the links at one port into the buffers.
func (k *portableKernel) receive(p port, crosses cellSet, facingAt int) {
	r, in := &k.blockStep, &k.buffers[p]
	var facing flitWindow
	k.openWindow(&facing, facingAt, &r.zeros)
	locations := window(k.locations, r.site)
	lengths, requests, slots := window(in.lengths, r.offset), (*vector)(in.requests[r.offset:]), in.slots[r.offset*in.capacity:]
	for ; crosses != 0; crosses = crosses.rest() {
		i := crosses.first()
		f, length := facing.header(i), int(lengths[i])
		if r.format.flitBytes > headerBytes {
			f |= facing.rest(i)
		}
		request := r.routes.at(f.header(), locations[i].position, &r.format)
		slots[i*r.capacity+length] = f.requesting(request)
		lengths[i]++
		requests[i] |= uint8(request | bit(length == r.lastSlot)*isFull)
	}
	r.holds |= cellsWith(requests, requestAny)
	if k.torus {
		for s := cellsWith(requests, isFull); s != 0; s = s.rest() {
			r.bubble[s.first()] |= uint8(p.opposite().request())
		}
	}
}

// route moves a flit from each input buffer at one port that has one that can move.
func (k *portableKernel) route(p port, work *Work) {
	r, requests := &k.blockStep, (*vector)(k.buffers[p].requests[k.offset:])
	ownRing := octet(p.opposite().request()) * eachByte // a flit that stays in its ring is exempt from bubble flow control
	var movers cellSet
	for i := lanes - 8; i >= 0; i -= 8 {
		open := octetOf(&r.free, i) &^ (octetOf(&r.bubble, i) &^ ownRing)
		open.store(&r.open, i)
		movers = movers<<8 | (octetOf(requests, i) & open).with(requestAny)
	}
	if !k.routeWhileBusy {
		movers &^= r.busy
	}
	k.selectOldestReady(&k.buffers[p], movers)
	ejecting := movers & cellsWith(&r.open, requestCore)
	k.latch(movers &^ ejecting)

	r.hasWork |= ejecting
	for ; ejecting != 0; ejecting = ejecting.rest() {
		i := ejecting.first()
		work.Arrived = append(work.Arrived, r.format.handle(r.moving[i]))
		r.block.queueState[i] += oneAction
		r.free[i] &^= uint8(bit(r.block.queueState[i] >= k.actionLimit) * requestCore)
	}
	k.flag(p, cellsWith(requests, isFull), p.full())
	if k.torus {
		k.flag(p, cellsWith(&r.bubble, p.request()), p.bubble())
	}
}

// selectOldestReady removes, from each given cell's buffer, the oldest flit that requests an
// open output. It leaves the flit in moving, and the output that it is granted in open.
func (k *portableKernel) selectOldestReady(in *buffers, cells cellSet) {
	r := &k.blockStep
	lengths, requests, slots := window(in.lengths, r.offset), (*vector)(in.requests[r.offset:]), in.slots[r.offset*in.capacity:]
	for ; cells != 0; cells = cells.rest() {
		i := cells.first()
		open, start := flit(r.open[i]), i*r.capacity
		var oldest, others flit
		if lengths[i] > unrolledDepth {
			oldest, others = selectOldestDeep(slots[start:start+int(lengths[i])], open)
		} else {
			// Each "if" here becomes a conditional move.
			buffer := (*[unrolledDepth]flit)(slots[start : start+unrolledDepth])
			a, b, c, d := buffer[0], buffer[1], buffer[2], buffer[3]
			if oldest = d; (a|b|c)&open != 0 {
				oldest, c = c, d
			}
			if (a|b)&open != 0 {
				oldest, b = b, oldest
			}
			if a&open != 0 {
				oldest, a = a, oldest
			}
			buffer[0], buffer[1], buffer[2], buffer[3], others = a, b, c, 0, a|b|c
		}
		lengths[i]--
		choices := uint8(oldest & open)
		r.moving[i], r.open[i], requests[i] = oldest, choices&-choices, uint8(others&requestAny)
	}
}

// selectOldestDeep removes the oldest flit that requests an open output from a buffer of any
// length. It also returns the OR of the flits that remain.
func selectOldestDeep(buffer []flit, open flit) (oldest, others flit) {
	i := 0
	for ; buffer[i]&open == 0; i++ {
		others |= buffer[i]
	}
	for oldest = buffer[i]; i+1 < len(buffer); i++ {
		buffer[i] = buffer[i+1]
		others |= buffer[i]
	}
	buffer[i] = 0
	return oldest, others
}

// latch puts some cells' moving flits into the output latches that they were granted.
func (k *portableKernel) latch(cells cellSet) {
	r := &k.blockStep
	for ; cells != 0; cells = cells.rest() {
		i := cells.first()
		f, request := r.moving[i], r.open[i]
		to := &r.latches[firstPort(uint32(request))]
		to[0][i] |= uint8(f)&^requestAny | request
		to[1][i], to[2][i], to[3][i] = uint8(f>>8), uint8(f>>16), uint8(f>>24)
		if r.format.flitBytes > headerBytes {
			to[4][i], to[5][i], to[6][i], to[7][i] = uint8(f>>32), uint8(f>>40), uint8(f>>48), uint8(f>>56)
		}
		r.free[i] &^= request
	}
}

func (k *portableKernel) flag(p port, cells cellSet, flag uint32) {
	for controls := k.blockStep.latches[p%ports][0]; cells != 0; cells = cells.rest() {
		controls[cells.first()] |= uint8(flag)
	}
}
