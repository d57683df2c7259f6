package main

// router is the working state of the vector of cells that is being stepped. The stages are
// those of mesh/kernel_portable.go. Every choice is made from the flits' control bytes, and
// their other planes then follow under the same masks.
type router struct {
	isCompute      vec                // all ones for a compute cell, or else 0
	facing         [ports]vec         // the control bytes of the neighbours' latches
	moving         [ports]grantedFlit // the flits that leave the input buffers
	incoming       [ports]vec         // the control bytes of the flits that the links offer
	latched        [ports]vec         // the control bytes of the flits that the links refused
	injected       grantedFlit        // the flits that leave staging
	staged         vec                // the control bytes of the flits that stay in staging
	busy           vec
	free           vec // the request bits of the outputs that the router may fill
	bubble         vec // the request bits of the rings that admit no new flit
	credits        vec // requestCore times the flits that the router may still eject to the core
	initialCredits vec // credits before this cycle's ejections
	enqueues       vec // not zero where arrivals join the action queue, and do not bypass it
	holds          vec // not zero where a buffer, a latch or staging is occupied
	stale          vec // not zero where the last cycle's latches held anything
}

// step emits one cycle, and returns a vector that is not zero in the lanes that need the next.
func (k *kernel) step() vec {
	r := &router{isCompute: k.bytes("isCompute")}
	k.comment("Links in")
	for rank := range ports {
		r.facing[rank] = k.keep(k.copyOf(k.latch("facing", rank)))
	}
	k.receive(r)
	k.comment("Links out")
	k.moveLinks(r)
	if k.general {
		r.bubble = k.arg("bubble")
		k.when("torus", func() { k.reserveBubbles(r) })
	}
	k.comment("Inject")
	k.inject(r)
	k.haltWhileBusy(r)
	for rank := range ports {
		k.comment("Route")
		k.route(r, rank)
	}
	k.comment("Core")
	alive := k.chooseStep(r)
	k.comment("Latch")
	k.forPortGroups(func(ranks []int) { k.fillLatches(r, ranks) })
	k.comment("Arrivals")
	k.eject(r)
	return k.apply(or, alive, r.stale)
}

// forPortGroups emits code for as many ports at once as there are registers for, so that they
// share their loads.
func (k *kernel) forPortGroups(emit func(ranks []int)) {
	if k.registers() > fewRegisters {
		emit([]int{0, 1, 2, 3})
		return
	}
	emit([]int{0, 2})
	emit([]int{1, 3})
}

// moveLinks empties the latches whose neighbours had room.
func (k *kernel) moveLinks(r *router) {
	stale, offered, kept := k.zero(), k.zero(), k.zero()
	for rank := range ports {
		own := k.copyOf(k.latch("own", rank))
		holds, facingFull := k.apply(and, own, k.request(rank)), k.request(rank+3)
		stays := k.testFlagsWhere(k.anyFlag(holds), facingFull, r.facing[rank])
		stale, offered = k.apply(or, stale, own), k.apply(or, offered, holds)
		// A flit that stays loses its latch's flags, but for "refused", which is then set.
		own = k.zeroUnless(stays, k.apply(and, own, field(k.order, "portOrder_staying").Offset(rank*vectorBytes)))
		kept = k.apply(or, kept, own)
		r.latched[rank] = k.keep(k.apply(or, own, k.apply(minBytes, own, k.constant("requestCore")))) // a request is a higher bit, so the minimum is "refused" or 0
	}
	taken := k.apply(and, kept, k.constant("requestPorts"))
	r.stale, r.holds = k.spill(stale), k.hold(taken)
	r.free = k.apply(xor, taken, k.constant("requestPorts"))
	left := k.apply(and, k.apply(xor, offered, taken), r.isCompute)
	hops := k.apply(lookUp, k.constant("bitCounts"), k.shiftRight(left, requestShift))
	k.tally("hops", hops)
	k.when("observe", func() {
		k.widened(hops, func(q int, hops vec) { k.accumulate(addWords, k.words("hops", q), hops) })
	})
	k.startThrottle(k.testBits(kept, k.constant("requestCore"))) // in a latch, this bit is the flag "refused"
}

func (k *kernel) startThrottle(cells mask) {
	until := k.copyOf(k.constant("throttledUntil"))
	others := k.spill(k.zeroUnless(not(cells), k.constant("ones")))
	throttleEnd := func(q int) (before, after vec) {
		before = k.words("throttleEnd", q)
		return before, k.replace(until, vectorMask{bits: k.widen(others.Offset(q * k.lanes() / 4))}, before)
	}
	done := k.label("throttled")
	k.when("observe", func() {
		now := k.copyOf(k.constant("now"))
		for q := range len(quarters{}) {
			before, after := throttleEnd(q)
			k.accumulate(addWords, k.words("throttled", q), k.apply(subtractWords, k.apply(maxWords, after, now), k.apply(maxWords, now, before)))
			k.move(after, before)
		}
		k.jump(done)
	})
	for q := range len(quarters{}) {
		before, after := throttleEnd(q)
		k.move(after, before)
	}
	k.place(done)
}

// reserveBubbles is bubble flow control. It finds the rings whose input buffer is full once
// the links have moved, which admit no new flit.
func (k *kernel) reserveBubbles(r *router) {
	bubble := k.zero()
	for rank := range ports {
		slot := k.buffer(rank)
		k.update(slot.Base, plus, k.arg("secondLastSlot"))
		nearlyFull := k.apply(or, slot, k.constant("oneSlot"))
		fills := k.testBitsWhere(k.nonzero(r.incoming[rank]), nearlyFull, nearlyFull)
		wasFull := k.testBits(k.request(rank+1), k.latch("own", rank))
		bubble = k.addWhere(either(k, wasFull, fills), bubble, k.request(rank+2))
	}
	k.move(bubble, r.bubble)
}

func (k *kernel) inject(r *router) {
	staging := k.staging()
	staged, open := k.copyOf(staging), r.free
	if k.general {
		open = k.apply(andNot, open, r.bubble)
	}
	r.holds = k.hold(k.apply(or, staged, r.holds))
	moves, flit := k.allocateOutput(r, staged, open)
	staged = k.zeroUnless(not(moves), staged)
	k.move(staged, staging)
	r.injected, r.staged = grantedFlit{k.keep(flit.control), flit.output}, k.spill(staged)
}

// allocateOutput grants an output to each flit that requests an open one. It returns those
// lanes, and their flits.
func (k *kernel) allocateOutput(r *router, control, open vec) (moves mask, _ grantedFlit) {
	taken := k.apply(and, control, open)
	if k.general {
		taken = k.apply(and, taken, k.apply(subtract, k.zero(), taken)) // keeps the lowest bit
		control = k.merge(k.constant("requestAny"), taken, control)
	}
	r.free = k.apply(andNot, r.free, taken)
	if r.credits != nil {
		r.credits = k.apply(subtract, r.credits, k.apply(and, taken, k.constant("requestCore")))
	}
	moves = k.nonzero(taken)
	return moves, k.grant(moves, control, k.hold(taken))
}
