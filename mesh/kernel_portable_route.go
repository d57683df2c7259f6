package mesh

// route moves a flit from each input buffer at one port that has one that can move.
func (k *portableKernel) route(p port, work *Work) {
	r, depth := &k.run, k.depth
	lengths, wanted, slots := k.lengths[p][r.site:][:r.cells], k.wanted[p][r.site:][:r.cells], k.slots[p][r.site*(depth+1):]
	mayEnter := uint8(p.opposite().want()) // its own ring is never shut to a flit
	var movers, arrivers cellSet
	for i := r.cells - 8; i >= 0; i -= 8 {
		open := octetOf(r.free[i:]) &^ (octetOf(r.shut[i:]) &^ (octet(mayEnter) * eachByte))
		movers = movers<<8 | (octetOf(wanted[i:]) & open).with(wantAny)
	}
	if !k.routeWhileBusy {
		movers &^= r.busy
	}

	var moved [64]flit
	for s := movers; s != 0; s = s.rest() {
		i := s.first()
		open := flit(r.free[i] &^ (r.shut[i] &^ mayEnter))
		// Shallow buffers are walked whole: a loop of varying length costs more.
		f, others := removeOldest(slots[i*(depth+1):][:max(int(lengths[i]), min(depth, 4))+1], open)
		lengths[i]--
		wanted[i] = uint8(others & wantAny)
		choices := uint32(f & open)
		moved[i] = f.wanting(choices & -choices)
		arrivers |= cellSet(bit(choices == wantCore)) << i
	}
	heads, tickets := k.next.heads, k.next.tickets
	for s := movers &^ arrivers; s != 0; s = s.rest() {
		i := s.first()
		f := moved[i]
		at := k.next.index(firstPort(f.head()&wantPorts), r.site+i)
		heads[at], tickets[at] = f.head()|heads[at], f.ticket()
		r.free[i] &^= uint8(f)
	}
	r.loaded |= arrivers
	for ; arrivers != 0; arrivers = arrivers.rest() {
		i := arrivers.first()
		work.Arrived = append(work.Arrived, moved[i].ticket())
		b, lane := r.cell(i)
		b.load[lane] += oneAction
		r.free[i] &^= uint8(bit(b.load[lane] >= k.fullActions) * wantCore)
	}
	k.flag(p, r.having(wanted, isFull), p.full())
	if k.torus {
		k.flag(p, r.having(r.shut[:], p.want()), p.shut())
	}
}

func (k *portableKernel) flag(p port, cells cellSet, flag uint32) {
	for heads := k.next.heads[k.next.index(p, k.site):]; cells != 0; cells = cells.rest() {
		heads[cells.first()] |= flag
	}
}

// removeOldest takes out the first flit that wants an open output, and returns it
// with the OR of the others. The buffer's last slot is empty.
func removeOldest(buffer []flit, open flit) (oldest, others flit) {
	var found flit // all ones from the oldest on
	current := buffer[0]
	for i := 1; i < len(buffer); i++ {
		next, can := buffer[i], -flit(bit(current&open != 0))
		oldest |= current & can &^ found
		found |= can
		current ^= (current ^ next) & found
		buffer[i-1] = current
		others |= current
		current = next
	}
	return oldest, others
}
