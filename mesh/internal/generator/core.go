package main

import "github.com/mmcloughlin/avo/operand"

// haltWhileBusy counts down the busy cores, and closes every output where the
// router does not work in this cycle.
func (k *kernel) haltWhileBusy(r *router) {
	one := k.copyOf(k.constant("oneWord"))
	busy := k.narrowed(func(q int) vec {
		busy := k.copyOf(k.words("busy", q))
		owed := k.apply(leastWords, busy, one)
		k.move(k.apply(subtractWords, busy, owed), k.words("busy", q))
		return owed
	})
	r.busy = k.spill(busy)
	works := k.choose(k.nonzero(busy), k.constant("whileBusy"), k.constant("ones"))
	r.free = k.keep(k.apply(and, works, r.free))

	// An action counts twice as much in a load as wantCore does.
	fullLoad := k.copyOf(k.constant("fullLoad"))
	short := k.narrowed(func(q int) vec { return k.apply(subtractWords, fullLoad, k.words("load", q)) })
	r.room = k.keep(k.halve(k.apply(and, k.apply(and, short, works), k.constant("actions"))))
	r.hadRoom = k.spill(r.room)
}

// chooseStep lists each idle core for the first step that it can take. It returns
// a vector that is not zero for the cells that were active when the last cycle ended.
func (k *kernel) chooseStep(r *router) (alive vec) {
	// A load is cut to its flags, and one more if there are actions.
	flagWords, oneAction := k.copyOf(k.arg("flagWords")), k.copyOf(k.arg("oneAction"))
	load := k.narrowed(func(q int) vec {
		load := k.copyOf(k.words("load", q))
		return k.apply(leastWords, load, k.include(oneAction, flagWords, load))
	})
	alive = k.spill(k.takeStock(r, k.apply(or, load, r.busy)))

	idle := not(k.nonzero(r.busy))
	// The low bits are the arrivals, and the high ones are set if the queue was not empty.
	actions := k.only(idle, k.addWhere(k.shares(load, k.constant("actions")), k.apply(subtract, r.hadRoom, r.room), k.constant("queued")))
	flags := k.only(idle, load)
	now := k.copyOf(k.constant("now"))
	throttled := k.narrowed(func(q int) vec { return k.apply(subtractWords, k.words("sendsFrom", q), now) })
	sites := k.firstSite(operand.U32(0))

	outbox := k.shares(flags, k.constant("hasOutbox"))
	sends := both(k, outbox, not(k.nonzero(k.apply(or, throttled, r.staged))))
	k.extend("send", sends, sites)

	piled := both(k, k.shares(flags, k.constant("diffusionsPiled")), not(outbox))
	acts := both(k, k.nonzero(actions), not(either(k, sends, piled)))
	prompt := both(k, acts, not(k.nonzero(k.apply(xor, actions, k.constant("promptIf")))))
	k.extend("act", both(k, acts, not(prompt)), sites)
	k.extend("prompt", prompt, k.firstSite(k.arg("waveTag")))
	r.queues = k.spill(k.only(not(prompt), k.constant("ones")))

	tests := k.sharesWhere(not(either(k, sends, acts)), flags, k.constant("hasDiffusions"))
	k.extend("diffuse", both(k, tests, not(outbox)), sites)
	k.extend("prune", k.sharesWhere(tests, flags, k.constant("prunesIf")), sites)
	return alive
}

func (k *kernel) takeStock(r *router, computing vec) (alive vec) {
	alive = k.apply(or, computing, r.holds)
	k.accumulate(or, k.arg("alive"), alive)
	k.tally("active", k.apply(least, k.apply(and, alive, r.computes), k.constant("one")))
	k.when("observe", func() {
		status := k.only(k.nonzero(r.holds), k.constant("communicating"))
		k.move(k.addWhere(k.nonzero(computing), status, k.constant("computing")), k.bytes("status"))
	})
	return alive
}

// listArrivals lists the flits that have reached their cores, in rounds of one
// to a cell. Each round leaves the top of its flits, where the tickets are, in a wave.
func (k *kernel) listArrivals(r *router) {
	var arrive [ports]mask
	for turn := range ports {
		arrive[turn] = k.shares(k.constant("wantCore"), k.moving(turn))
	}
	again, top := k.label("wave"), k.word(k.arg("topPlanes"))
	k.asm.Label(again)
	wave := k.word(k.arg("wave"))
	for plane := range headBytes {
		from := func(turn int) vec { return k.moving(turn).Offset(plane*vectorBytes).Idx(top, 1) }
		first := from(ports - 1)
		for turn := ports - 2; turn >= 0; turn-- {
			first = k.choose(arrive[turn], from(turn), first)
		}
		k.move(first, operand.Mem{Base: wave, Disp: plane*vectorBytes + k.half})
	}
	k.asm.ADDQ(operand.U32(headBytes*vectorBytes), k.arg("wave"))

	earlier := arrive[0]
	for turn := 1; turn < ports; turn++ {
		some := either(k, earlier, arrive[turn])
		copyMask(k, both(k, earlier, arrive[turn]), arrive[turn])
		earlier = some
	}
	k.extend("arrived", both(k, earlier, k.nonzero(r.queues)), k.firstSite(k.arg("waveTag")))
	k.asm.ADDQ(operand.U32(1<<waveShift), k.arg("waveTag"))
	copyMask(k, k.nonzero(k.zero()), arrive[0])
	k.testAny(either(k, either(k, arrive[1], arrive[2]), arrive[3]))
	k.asm.JNE(operand.LabelRef(again))
}

// waveShift is as in package mesh.
const waveShift = 16
