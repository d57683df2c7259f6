package main

// router is a vector of cells in the course of its step. The steps here are those
// of mesh/kernel_plain_test.go. Every choice is made from the flits' leads, and
// their other planes then follow under the same masks.
type router struct {
	computes vec        // all ones, or 0
	facing   [ports]vec // the leads of the neighbours' latches
	moving   [ports]vec // the leads that leave the buffers
	incoming [ports]vec // the leads that the links offer
	latched  [ports]vec // the leads that the links refused
	injected vec        // the leads that leave staging
	staged   vec        // and those that do not
	busy     vec
	free     vec // the wants of the outputs that the router may fill
	shut     vec
	room     vec // wantCore times the arrivals that the router may still deliver
	hadRoom  vec // the same, before any
	queues   vec // not zero where arrivals join the action queue
	holds    vec // not zero where a buffer, a latch or staging is occupied
	stale    vec // not zero where the last cycle's latches held anything
}

// step emits one cycle, and returns the lanes that need the next.
func (k *kernel) step() mask {
	r := &router{computes: k.keep(k.only(k.shares(k.constant("wantCore"), k.bytes("place")), k.constant("ones")))}
	k.asm.Comment("Links in")
	for turn := range ports {
		r.facing[turn] = k.keep(k.copyOf(k.latch("facing", turn)))
	}
	k.together(func(turns []int) { k.receive(r, turns) })
	k.asm.Comment("Links out")
	k.moveLinks(r)
	if k.general {
		r.shut = k.arg("shut")
		k.when("torus", func() { k.shutRings(r) })
	}
	k.asm.Comment("Inject")
	k.inject(r)
	k.haltWhileBusy(r)
	for turn := range ports {
		k.asm.Comment("Route")
		k.route(r, turn)
	}
	k.asm.Comment("Core")
	alive := k.chooseStep(r)
	k.asm.Comment("Latch")
	k.together(func(turns []int) { k.publish(r, turns) })
	k.asm.Comment("Arrivals")
	k.listArrivals(r)
	return k.nonzero(k.apply(or, alive, r.stale))
}

// together takes as many ports at once as there are registers for, so that they share their loads.
func (k *kernel) together(emit func(turns []int)) {
	if k.roomy() {
		emit([]int{0, 1, 2, 3})
		return
	}
	emit([]int{0, 2})
	emit([]int{1, 3})
}

// moveLinks empties the latches whose neighbours had room.
func (k *kernel) moveLinks(r *router) {
	stale, hops, kept, taken := k.zero(), k.zero(), k.zero(), k.zero()
	for turn := range ports {
		own := k.copyOf(k.latch("own", turn))
		holds := k.shares(own, k.want(turn))
		facingFull := k.want(turn + 3)
		stays := k.sharesWhere(holds, facingFull, r.facing[turn])
		stale = k.apply(or, stale, own)
		hops = k.addWhere(both(k, holds, not(stays)), hops, k.constant("one"))
		own = k.only(stays, own)
		kept = k.apply(or, kept, own)
		taken = k.include(taken, k.want(turn), own)
		refused := k.apply(or, k.want(turn), k.constant("wantCore"))
		r.latched[turn] = k.keep(k.only(stays, k.merge(k.constant("wantAny"), refused, own)))
	}
	r.stale, r.holds = k.spill(stale), k.keep(taken)
	r.free = k.keep(k.apply(xor, taken, k.constant("wantPorts")))
	hops = k.apply(and, hops, r.computes)
	k.tally("hops", hops)
	k.when("observe", func() {
		k.widened(hops, func(q int, hops vec) { k.accumulate(addWords, k.words("hops", q), hops) })
	})
	k.congest(k.shares(kept, k.constant("wantCore"))) // which in a latch means refused before
}

func (k *kernel) congest(cells mask) {
	chosen, until := k.only(cells, k.constant("ones")), k.copyOf(k.constant("throttledUntil"))
	k.when("observe", func() {
		k.widened(chosen, func(q int, chosen vec) {
			added := k.apply(subtractWords, until, k.apply(greatestWords, k.words("sendsFrom", q), k.constant("now")))
			k.accumulate(addWords, k.words("throttled", q), k.apply(and, chosen, added))
		})
	})
	k.widened(chosen, func(q int, chosen vec) {
		k.accumulate(greatestWords, k.words("sendsFrom", q), k.apply(and, chosen, until))
	})
}

// shutRings finds the rings whose input buffer is full once the links have moved.
func (k *kernel) shutRings(r *router) {
	shut := k.zero()
	for turn := range ports {
		slot := k.buffer(turn)
		k.asm.ADDQ(k.arg("secondLastSlot"), slot.Base)
		nearlyFull := k.apply(or, slot, k.constant("oneSlot"))
		fills := k.sharesWhere(k.nonzero(r.incoming[turn]), nearlyFull, nearlyFull)
		wasFull := k.shares(k.want(turn+1), k.latch("own", turn))
		shut = k.addWhere(either(k, wasFull, fills), shut, k.want(turn+2))
	}
	k.move(shut, r.shut)
}

func (k *kernel) inject(r *router) {
	staging := k.staging()
	staged, open := k.copyOf(staging), r.free
	if k.general {
		open = k.apply(andNot, open, r.shut)
	}
	r.holds = k.keep(k.apply(or, staged, r.holds))
	moves, lead := k.claim(r, staged, open)
	staged = k.only(not(moves), staged)
	k.move(staged, staging)
	r.injected, r.staged = k.keep(lead), k.spill(staged)
}

// claim takes an output for the flits that want an open one. It returns those
// lanes, and their leads wanting only the output taken.
func (k *kernel) claim(r *router, lead, open vec) (moves mask, _ vec) {
	taken := k.apply(and, lead, open)
	if k.general {
		taken = k.apply(and, taken, k.apply(subtract, k.zero(), taken)) // the lowest
		lead = k.merge(k.constant("wantAny"), taken, lead)
	}
	r.free = k.keep(k.apply(andNot, r.free, taken))
	if r.room != nil {
		r.room = k.keep(k.apply(subtract, r.room, k.apply(and, taken, k.constant("wantCore"))))
	}
	moves = k.nonzero(taken)
	return moves, k.only(moves, lead)
}
