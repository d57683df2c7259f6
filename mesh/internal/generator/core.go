package main

import "github.com/mmcloughlin/avo/operand"

// In a cycle of the paper's runs, 32 cells seldom add more than these to the work's lists.
const usualSends, usualQueued, usualBypasses, usualDiffusions, usualPrunes = 4, 2, 4, 3, 4

// haltWhileBusy counts down the busy cores, and closes every output where the
// router does not work in this cycle.
func (k *kernel) haltWhileBusy(r *router) {
	one := k.copyOf(k.constant("oneWord"))
	busy := k.narrowed(func(q int) vec {
		busy := k.copyOf(k.words("busy", q))
		isBusy := k.apply(minWords, busy, one)
		k.move(k.apply(subtractWords, busy, isBusy), k.words("busy", q))
		return isBusy
	})
	r.busy = k.spill(busy)
	works := k.blend(k.nonzero(busy), k.constant("whileBusy"), k.constant("ones"))
	r.free = k.apply(and, works, r.free)

	// The free space in the action queue is in units of oneAction, which is twice requestCore.
	fullQueueState := k.copyOf(k.constant("fullQueueState"))
	space := k.narrowed(func(q int) vec { return k.apply(subtractWords, fullQueueState, k.words("queueState", q)) })
	r.credits = k.shiftRight(k.apply(and, k.apply(and, space, works), k.constant("actions")), 1)
	r.initialCredits = k.spill(r.credits)
}

// chooseStep lists each idle core for the first step that it can take. It returns
// a vector that is not zero for the cells that were active when the last cycle ended.
func (k *kernel) chooseStep(r *router) (alive vec) {
	// A queue state is narrowed to a byte: its flags, and oneAction if there is any action.
	flagWords, oneAction := k.copyOf(k.arg("flagWords")), k.copyOf(k.arg("oneAction"))
	queueState := k.narrowed(func(q int) vec {
		queueState := k.copyOf(k.words("queueState", q))
		return k.apply(minWords, queueState, k.include(oneAction, flagWords, queueState))
	})
	alive = k.spill(k.sampleActivity(r, k.apply(or, queueState, r.busy)))

	idle := not(k.nonzero(r.busy))
	// The low bits of actions count this cycle's arrivals, and the top bit is set if the queue was
	// not empty.
	actions := k.zeroUnless(idle, k.addWhere(k.testBits(queueState, k.constant("actions")), k.apply(subtract, r.initialCredits, r.credits), k.constant("queued")))
	flags := k.zeroUnless(idle, queueState)
	next := k.copyOf(k.constant("next"))
	sinceThrottle := k.narrowed(func(q int) vec { return k.apply(subtractWords, next, k.words("throttleEnd", q)) })
	sites := k.listBase(operand.U32(0), k.site)

	outbox := k.testBits(flags, k.constant("hasOutbox"))
	sends := both(k, both(k, outbox, k.nonzero(sinceThrottle)), not(k.nonzero(r.staged)))
	k.extend("send", sends, sites, usualSends)

	diffusionsFirst := both(k, k.testBits(flags, k.constant("diffusionsFull")), not(outbox))
	acts := both(k, k.nonzero(actions), not(either(k, sends, diffusionsFirst)))
	bypass := both(k, acts, not(k.nonzero(k.apply(xor, actions, k.constant("bypassIf")))))
	k.extend("act", both(k, acts, not(bypass)), sites, usualQueued)
	k.extend("bypass", bypass, k.listBase(k.arg("roundTag"), k.site), usualBypasses)
	r.enqueues = k.spill(k.zeroUnless(not(bypass), k.constant("ones")))

	tests := k.testBitsWhere(not(either(k, sends, acts)), flags, k.constant("hasDiffusions"))
	k.extend("diffuse", both(k, tests, not(outbox)), sites, usualDiffusions)
	k.extend("prune", k.beyondQuota(k.testBitsWhere(tests, flags, k.constant("pruneIf"))), sites, usualPrunes)
	return alive
}

// beyondQuota takes a prune step off some cells' quotas, and returns the cells that had none left.
func (k *kernel) beyondQuota(cells mask) mask {
	quota := k.copyOf(k.bytes("pruneQuota"))
	k.move(k.apply(subtract, quota, k.apply(minBytes, quota, k.zeroUnless(cells, k.constant("one")))), k.bytes("pruneQuota"))
	return both(k, cells, not(k.nonzero(quota)))
}

func (k *kernel) sampleActivity(r *router, computing vec) (alive vec) {
	alive = k.apply(or, computing, r.holds)
	k.accumulate(or, k.arg("alive"), alive)
	k.tally("active", k.apply(minBytes, k.apply(and, alive, r.isCompute), k.constant("one")))
	k.when("observe", func() {
		status := k.zeroUnless(k.nonzero(r.holds), k.constant("communicating"))
		k.move(k.addWhere(k.nonzero(computing), status, k.constant("computing")), k.bytes("status"))
	})
	return alive
}

// eject lists the flits that have reached their cores, in rounds of at most one for each cell.
// Each round stores its flits' top four planes, which hold the handles, in an ejectionRound.
func (k *kernel) eject(r *router) {
	var arrive [ports]mask
	core := k.inRegister(k.constant("requestCore"))
	for rank := range ports {
		arrive[rank] = k.isGranted(grantedFlit{k.moving(rank), r.moving[rank].output}, core)
	}
	again, top := k.label("ejection"), k.word(k.arg("topPlanes"))
	k.place(again)
	ejection := k.atLanes(k.arg("ejection"))
	keepPlanes := func(planes ...int) {
		for _, plane := range planes {
			from := func(rank int) vec { return k.moving(rank).Offset(plane*vectorBytes).Idx(top, 1) }
			first := from(ports - 1)
			for rank := ports - 2; rank >= 0; rank-- {
				first = k.blend(arrive[rank], from(rank), first)
			}
			k.move(first, operand.Mem{Base: ejection, Disp: plane * vectorBytes})
		}
	}
	k.when("longHandle", func() { keepPlanes(0, 1) })
	keepPlanes(2, 3)
	k.update(k.arg("ejection"), plus, operand.U32(headerBytes*vectorBytes))

	earlier := arrive[0]
	for rank := 1; rank < ports; rank++ {
		some := either(k, earlier, arrive[rank])
		copyMask(k, both(k, earlier, arrive[rank]), arrive[rank])
		earlier = some
	}
	k.extend("arrived", both(k, earlier, k.nonzero(r.enqueues)), k.listBase(k.arg("roundTag"), k.site), usualQueued)
	k.update(k.arg("roundTag"), plus, operand.U32(1<<roundShift))
	copyMask(k, k.direct(k.nonzero(k.zero())), arrive[0])
	k.testAny(either(k, either(k, arrive[1], arrive[2]), arrive[3]))
	k.jumpIfAny(again)
}

// These are as in package mesh.
const roundShift, requestShift = 16, 3
