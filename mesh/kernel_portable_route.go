package mesh

// shallow is the length up to which a buffer is sifted without a loop.
const shallow = 4

// buffers is the input buffers at one port, by site within the band.
type buffers struct {
	slots   []flit // room for each, the unused ones 0
	room    int    // the depth, and at least shallow
	lengths []uint16
	wanted  []uint8 // the wants of all of a buffer's flits, and isFull
}

// isFull is a flag beside the wants.
const isFull = 1

func (n *Network) newBuffers(sites int) buffers {
	room := max(n.depth, shallow)
	return buffers{private[flit](n, sites*room), room, private[uint16](n, sites), private[uint8](n, sites)}
}

// receive puts the flits that cross the links at one port into the buffers.
func (k *portableKernel) receive(p port, crosses cellSet, facingAt int) {
	r, in := &k.sweep, &k.buffers[p]
	var facing flitWindow
	k.openWindow(&facing, facingAt, &r.zeros)
	locations := window(k.locations, r.site)
	lengths, wanted, slots := window(in.lengths, r.offset), (*vector)(in.wanted[r.offset:]), in.slots[r.offset*in.room:]
	for ; crosses != 0; crosses = crosses.rest() {
		i := crosses.first()
		f, length := facing.head(i), int(lengths[i])
		if r.format.flitBytes > headBytes {
			f |= facing.rest(i)
		}
		want := r.wants.at(f.head(), locations[i].place, &r.format)
		slots[i*r.room+length] = f.wanting(want)
		lengths[i]++
		wanted[i] |= uint8(want | bit(length == r.lastSlot)*isFull)
	}
	r.holds |= having(wanted, wantAny)
	if k.torus {
		for s := having(wanted, isFull); s != 0; s = s.rest() {
			r.shut[s.first()] |= uint8(p.opposite().want())
		}
	}
}

// route moves a flit from each input buffer at one port that has one that can move.
func (k *portableKernel) route(p port, work *Work) {
	r, wanted := &k.sweep, (*vector)(k.buffers[p].wanted[k.offset:])
	ownRing := octet(p.opposite().want()) * eachByte // is never shut to a flit
	var movers cellSet
	for i := lanes - 8; i >= 0; i -= 8 {
		open := octetOf(&r.free, i) &^ (octetOf(&r.shut, i) &^ ownRing)
		open.store(&r.open, i)
		movers = movers<<8 | (octetOf(wanted, i) & open).with(wantAny)
	}
	if !k.routeWhileBusy {
		movers &^= r.busy
	}
	k.takeOldest(&k.buffers[p], movers)
	arrivers := movers & having(&r.open, wantCore)
	k.latch(movers &^ arrivers)

	r.loaded |= arrivers
	for ; arrivers != 0; arrivers = arrivers.rest() {
		i := arrivers.first()
		work.Arrived = append(work.Arrived, r.format.ticket(r.moving[i]))
		r.block.load[i] += oneAction
		r.free[i] &^= uint8(bit(r.block.load[i] >= k.fullActions) * wantCore)
	}
	k.flag(p, having(wanted, isFull), p.full())
	if k.torus {
		k.flag(p, having(&r.shut, p.want()), p.shut())
	}
}

// takeOldest takes from some buffers the oldest flit that wants an open output.
// It leaves the flit in moving, and in open only the output that it takes.
func (k *portableKernel) takeOldest(in *buffers, cells cellSet) {
	r := &k.sweep
	lengths, wanted, slots := window(in.lengths, r.offset), (*vector)(in.wanted[r.offset:]), in.slots[r.offset*in.room:]
	for ; cells != 0; cells = cells.rest() {
		i := cells.first()
		open, start := flit(r.open[i]), i*r.room
		var oldest, others flit
		if lengths[i] > shallow {
			oldest, others = siftDeep(slots[start:start+int(lengths[i])], open)
		} else {
			// Each "if" here becomes a conditional move.
			buffer := (*[shallow]flit)(slots[start : start+shallow])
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
		r.moving[i], r.open[i], wanted[i] = oldest, choices&-choices, uint8(others&wantAny)
	}
}

// siftDeep takes out the first flit that wants an open output, and returns it with the OR of the others.
func siftDeep(buffer []flit, open flit) (oldest, others flit) {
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

// latch puts some cells' moving flits into the latches that they have taken.
func (k *portableKernel) latch(cells cellSet) {
	r := &k.sweep
	for ; cells != 0; cells = cells.rest() {
		i := cells.first()
		f, want := r.moving[i], r.open[i]
		to := &r.latches[firstPort(uint32(want))]
		to[0][i] |= uint8(f)&^wantAny | want
		to[1][i], to[2][i], to[3][i] = uint8(f>>8), uint8(f>>16), uint8(f>>24)
		if r.format.flitBytes > headBytes {
			to[4][i], to[5][i], to[6][i], to[7][i] = uint8(f>>32), uint8(f>>40), uint8(f>>48), uint8(f>>56)
		}
		r.free[i] &^= want
	}
}

func (k *portableKernel) flag(p port, cells cellSet, flag uint32) {
	for leads := k.sweep.latches[p%ports][0]; cells != 0; cells = cells.rest() {
		leads[cells.first()] |= uint8(flag)
	}
}
