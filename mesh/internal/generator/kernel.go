package main

import "github.com/mmcloughlin/avo/operand"

// router is a vector of cells in the course of its step. The steps here are those
// of mesh/kernel_plain_test.go.
type router struct {
	computes mask
	latched  [ports]vec      // the heads that the links refused
	moving   [ports + 1]flit // what leaves each input buffer, and staging
	free     vec             // the wants of the outputs that the router may fill
	shut     vec
	room     vec // wantCore times the arrivals that the router may still deliver
	hadRoom  vec // the same, before any
	holds    vec // not zero where a buffer, a latch or staging is occupied
	stale    vec // not zero where the last cycle's latches held anything
}

// step emits one cycle, and returns the lanes that need the next.
func (k *kernel) step() mask {
	r := &router{computes: k.shares(k.constant("wantCore"), k.plane("place"))}
	r.computes.bits = k.keep(r.computes.bits)
	k.asm.Comment("Links out")
	k.moveLinks(r)
	if k.general {
		r.shut = k.arg("shut")
		k.when("torus", func() { k.shutRings(r) })
	}
	k.asm.Comment("Inject")
	k.inject(r)
	k.haltWhileBusy(r)
	k.asm.Comment("Links in and route")
	k.routeAll(r)
	k.asm.Comment("Latch")
	for turn := range ports {
		k.publish(r, turn)
	}
	k.asm.Comment("Core")
	alive := k.takeStock(r)
	k.chooseStep(r)
	return k.nonzero(k.apply(or, alive, r.stale))
}

// moveLinks empties the latches whose neighbours had room.
func (k *kernel) moveLinks(r *router) {
	stale, hops, kept, taken := k.zero(), k.zero(), k.zero(), k.zero()
	for turn := range ports {
		own := k.copyOf(k.latch("own", turn))
		holds := k.shares(own, k.want(turn))
		facingFull := k.want(turn + 3)
		stays := k.sharesWhere(holds, facingFull, k.latch("facing", turn))
		stale = k.apply(or, stale, own)
		hops = k.applyWhere(both(k, holds, not(stays)), add, hops, k.constant("one"))
		kept = k.applyWhere(stays, or, kept, own)
		taken = k.applyWhere(stays, or, taken, k.want(turn))
		refused := field(k.turn, "vectorTurns_refused").Offset(turn * vectorBytes)
		r.latched[turn] = k.spillIfWide(k.only(stays, k.merge(k.constant("wantAny"), refused, own)))
	}
	r.stale, r.holds = k.keep(stale), k.keep(taken)
	r.free = k.keep(k.apply(xor, taken, k.constant("wantPorts")))
	hops = k.only(r.computes, hops)
	k.accumulate(add, k.arg("hops"), hops)

	congested := k.shares(kept, k.constant("wantCore")) // which in a latch means refused before
	until, before := k.constant("throttledUntil"), k.copyOf(k.plane("sendsFrom"))
	k.move(k.choose(congested, until, before), k.plane("sendsFrom"))
	k.when("observe", func() {
		k.accumulate(add, k.plane("hops"), hops)
		added := k.apply(subtract, until, k.apply(greatest, before, k.constant("now")))
		k.accumulate(add, k.plane("throttled"), k.only(congested, added))
	})
}

func (k *kernel) spillIfWide(v vec) vec {
	if k.wide {
		return k.spill(v)
	}
	return k.keep(v)
}

// shutRings finds the rings whose input buffer is full once the links have moved.
func (k *kernel) shutRings(r *router) {
	shut := k.zero()
	for turn := range ports {
		at := k.buffer(turn)
		k.asm.ADDQ(k.arg("secondLastSlot"), at)
		nearlyFull := k.apply(or, k.slot(at, 0).head, k.constant("oneSlot"))
		fills := k.sharesWhere(k.offered(r, turn), nearlyFull, nearlyFull)
		shut = k.applyWhere(either(k, k.wasFull(turn), fills), or, shut, k.want(turn+2))
	}
	k.move(shut, r.shut)
}

func (k *kernel) offered(r *router, turn int) mask {
	return k.sharesWhere(r.computes, k.want(turn+2), k.latch("facing", turn))
}

func (k *kernel) wasFull(turn int) mask { return k.shares(k.want(turn+1), k.latch("own", turn)) }

func (k *kernel) inject(r *router) {
	staged, open := k.copyOf(k.plane("staged")), r.free
	if k.general {
		open = k.apply(andNot, open, r.shut)
	}
	moves := k.shares(staged, open)
	r.holds = k.keep(k.apply(or, staged, r.holds))
	k.move(k.only(not(moves), staged), k.plane("staged"))
	head := k.claim(r, k.only(moves, staged), open)
	r.moving[ports] = flit{k.keep(head), k.plane("stagedTicket")}
}

// claim takes an output for a head that can move, and returns the head wanting only that one.
func (k *kernel) claim(r *router, head, open vec) vec {
	if k.general {
		choices := k.apply(and, head, open)
		lowest := k.apply(and, choices, k.apply(subtract, k.zero(), choices))
		head = k.merge(k.constant("wantAny"), lowest, head)
	}
	r.free = k.keep(k.apply(andNot, r.free, head))
	return head
}

// haltWhileBusy closes every output where the router does not work in this cycle.
func (k *kernel) haltWhileBusy(r *router) {
	works := k.choose(k.nonzero(k.plane("busy")), k.constant("whileBusy"), k.constant("wantAny"))
	r.free = k.keep(k.apply(and, works, r.free))
	short := k.apply(shiftRight, k.apply(subtract, k.constant("fullLoad"), k.plane("load")), k.constant("actionShift"))
	arrivals := k.apply(greatest, k.apply(least, short, k.constant("mostArrivals")), k.zero())
	r.room = k.keep(k.only(k.nonzero(works), k.apply(shiftLeft, arrivals, k.constant("coreShift"))))
	r.hadRoom = r.room
}

// publish fills a latch with the flit that claimed it, and adds the flags.
func (k *kernel) publish(r *router, turn int) {
	latch := flit{head: r.latched[turn]}
	if k.wide {
		latch.ticket = k.copyOf(k.latch("ownTickets", turn))
	}
	for from, moving := range r.moving {
		if from != turn { // no flit turns back
			latch = k.chooseFlit(k.shares(k.want(turn), moving.head), moving, latch)
		}
	}
	at, last := k.buffer(turn), usualDepth-1
	if k.general {
		k.asm.ADDQ(k.arg("lastSlot"), at)
		last = 0
		latch.head = k.applyWhere(k.shares(k.want(turn), r.shut), or, latch.head, k.want(turn+2))
	}
	latch.head = k.applyWhere(k.nonzero(k.slot(at, last).head), or, latch.head, k.want(turn+1))
	k.move(latch.head, k.latch("next", turn))
	if k.wide {
		k.move(latch.ticket, k.latch("nextTickets", turn))
	}
}

// takeStock counts the cells that were active when the last cycle ended, and
// returns a vector that is not zero for them.
func (k *kernel) takeStock(r *router) vec {
	computing := k.apply(or, k.plane("load"), k.plane("busy"))
	alive := k.apply(or, computing, r.holds)
	k.accumulate(or, k.arg("alive"), alive)
	k.accumulate(add, k.arg("active"), k.only(k.sharesWhere(r.computes, alive, alive), k.constant("one")))
	k.when("observe", func() {
		status := k.only(k.nonzero(r.holds), k.constant("communicating"))
		k.move(k.applyWhere(k.nonzero(computing), or, status, k.constant("computing")), k.plane("status"))
	})
	return alive
}

// chooseStep lists each idle core for the first step that it can take.
func (k *kernel) chooseStep(r *router) {
	busy, one := k.copyOf(k.plane("busy")), k.constant("one")
	k.move(k.apply(subtract, k.apply(greatest, busy, one), one), k.plane("busy"))
	arrived := k.apply(shiftRight, k.apply(subtract, r.hadRoom, r.room), k.constant("coreToAction"))
	load := k.apply(add, arrived, k.plane("load"))
	k.move(load, k.plane("load"))
	load = k.only(not(k.nonzero(busy)), load) // a busy core sees nothing to do
	sites := k.sites()
	list := func(name string, m mask) {
		end := k.word(k.arg(name))
		k.list(m, sites, end)
		k.asm.MOVQ(end, k.arg(name))
	}

	outbox := k.shares(load, k.constant("hasOutbox"))
	held := either(k, k.nonzero(k.plane("staged")), k.greater(k.plane("sendsFrom"), k.constant("now")))
	sends := both(k, outbox, not(held))
	list("send", sends)

	piled := both(k, k.shares(load, k.constant("diffusionsPiled")), not(outbox))
	acts := both(k, k.shares(load, k.constant("actions")), not(either(k, sends, piled)))
	list("act", acts)

	tests := k.sharesWhere(not(either(k, sends, acts)), load, k.constant("hasDiffusions"))
	list("diffuse", both(k, tests, not(outbox)))
	list("prune", k.sharesWhere(tests, load, k.constant("prunesIf")))
}

// sites returns the site of each lane.
func (k *kernel) sites() vec {
	first := k.word(k.siteBytes)
	k.asm.SHRQ(operand.U8(2), first)
	k.asm.MOVL(first.As32(), k.arg("siteWord"))
	return k.apply(add, k.broadcast(k.arg("siteWord")), k.arg("lanes").Offset(k.half))
}
