package main

import "github.com/mmcloughlin/avo/operand"

// route adds the flit that a link brings to a port's input buffer, and moves out the oldest
// flit that can move.
func (k *kernel) route(r *router, rank int) {
	incoming := r.incoming[rank]
	open := k.apply(or, k.apply(minBytes, r.credits, k.constant("requestCore")), r.free)
	if k.general {
		open = k.apply(andNot, open, k.apply(andNot, r.bubble, k.request(rank+2)))
		k.selectOldestLooped(r, rank, incoming, open)
	} else {
		k.selectOldestUnrolled(r, rank, incoming, open)
	}
}

// receive is route computation. For each port, it finds the control byte of the
// flit that the link offers, with its output requests at this router. A full buffer has no
// slot for the flit, and so ignores it.
func (k *kernel) receive(r *router) {
	var (
		facing        [ports]*cursor
		rows, columns [ports]vec // not zero where the destination is in another row, or column
	)
	differences := func(plane int, use func(rank int, difference vec)) {
		position := k.copyOf(k.bytes("position").Offset(plane * vectorBytes))
		for rank := range ports {
			k.advance(facing[rank])
			use(rank, k.apply(xor, position, facing[rank].at))
		}
	}
	bitsOf := func(name string, plane int) vec { return k.copyOf(k.arg(name).Offset(plane * vectorBytes)) }

	// The control byte has the first bit of x. Unless the header is long, x ends in the next plane and y in the one after.
	position, xMask := k.copyOf(k.bytes("position")), bitsOf("xMask", 0)
	for rank := range ports {
		facing[rank] = k.overRegisters(k.latch("facing", rank))
		columns[rank] = k.apply(and, k.apply(xor, position, r.facing[rank]), xMask)
	}
	xMask, yMask := bitsOf("xMask", 1), bitsOf("yMask", 1)
	differences(1, func(rank int, difference vec) {
		rows[rank], columns[rank] = k.apply(and, difference, yMask), k.include(columns[rank], xMask, difference)
	})
	yMask = bitsOf("yMask", 2)
	differences(2, func(rank int, difference vec) { rows[rank] = k.include(rows[rank], yMask, difference) })
	k.when("longHeader", func() {
		position, xMask = k.copyOf(k.bytes("position").Offset(2*vectorBytes)), bitsOf("xMask", 2)
		for rank := range ports {
			k.move(k.include(columns[rank], xMask, k.apply(xor, position, facing[rank].at)), columns[rank])
		}
		xMask, yMask = bitsOf("xMask", 3), bitsOf("yMask", 3)
		differences(3, func(rank int, difference vec) {
			k.move(k.include(rows[rank], yMask, difference), rows[rank])
			k.move(k.include(columns[rank], xMask, difference), columns[rank])
		})
	})

	goes, rowDiffers, columnDiffers := k.copyOf(k.arg("goes")), k.copyOf(k.arg("rowDiffers")), k.copyOf(k.arg("columnDiffers"))
	table := k.copyOf(k.arg("routeTable"))
	for rank := range ports {
		control := k.inRegister(r.facing[rank])
		index := k.addWhere(k.nonzero(rows[rank]), k.apply(and, goes, control), rowDiffers)
		index = k.addWhere(k.nonzero(columns[rank]), index, columnDiffers)
		requesting := k.include(k.apply(lookUp, table, index), k.constant("unrequested"), control)
		offered := k.anyFlag(k.apply(and, k.apply(and, control, k.request(rank+2)), r.isCompute))
		r.incoming[rank] = k.keep(k.zeroUnless(offered, requesting))
	}
}

// storeMoving stores the control bytes of the flits that leave a buffer, and returns where to
// read them.
func (k *kernel) storeMoving(f grantedFlit, rank int) grantedFlit {
	if k.move(f.control, k.moving(rank)); k.registers() < manyRegisters {
		f.control = k.moving(rank)
	}
	return f
}

// slot returns the slot of a buffer that lies so many after another. A buffer's
// flits fill its first slots.
func slot(from operand.Mem, after int) operand.Mem { return from.Offset(after * vectorBytes) }

// slotAfterLink returns a slot's control byte once the link has moved, and the lanes in which
// the slot was occupied before.
func (k *kernel) slotAfterLink(at operand.Mem, incoming vec) (control vec, occupied mask) {
	held := k.copyOf(at)
	occupied = k.direct(k.nonzero(held))
	return k.blend(occupied, held, incoming), occupied
}

// selectOldestUnrolled appends the incoming flit to a buffer of usualDepth, and removes the
// oldest flit that requests an open output.
func (k *kernel) selectOldestUnrolled(r *router, rank int, incoming, open vec) {
	const last = usualDepth - 1
	var (
		buffer   = k.buffer(rank)
		controls [usualDepth]vec
		occupied [usualDepth]mask
		found    [last]mask // a ready flit is in this slot or an earlier one, so the later flits move up
	)
	incoming, test := k.inRegister(incoming), k.occupancy()
	for i := range usualDepth {
		if i > 0 {
			incoming = k.zeroUnless(occupied[i-1], incoming)
		}
		occupied[i], controls[i] = test(slot(buffer, i))
		controls[i] = k.blend(occupied[i], controls[i], incoming)
	}
	r.holds = k.hold(k.apply(or, controls[0], r.holds))
	// This is ifNonzero, but tested before every mask register is in use. No vector instruction changes the flags.
	skip := k.label("empty")
	k.testNonzero(controls[0])
	requests := controls[0]
	for i := range last {
		if i > 0 {
			requests = k.apply(or, requests, controls[i])
		}
		found[i] = k.testBits(requests, open)
	}
	compact := func(slots [usualDepth]vec, first operand.Mem) (chosen vec) {
		chosen = slots[last]
		for i := last - 1; i >= 0; i-- {
			k.move(k.blend(found[i], slots[i+1], slots[i]), slot(first, i))
			chosen = k.blend(found[i], slots[i], chosen)
		}
		return chosen
	}
	moveControls := func() {
		moves, flit := k.allocateOutput(r, compact(controls, buffer), open)
		r.moving[rank] = k.storeMoving(flit, rank)
		k.move(k.zeroUnless(not(moves), controls[last]), slot(buffer, last))
	}
	// Moving the control bytes frees their vector registers, but needs a mask register.
	controlsFirst := k.registers() < manyRegisters
	if controlsFirst {
		moveControls()
	}

	k.jumpIfNone(skip)
	facing, plane, moving := k.overRegisters(k.latch("facing", rank)), k.overBuffer(buffer), k.overMoving(rank)
	k.eachPlane(func() {
		var slots [usualDepth]vec
		incoming := k.copyOf(facing.at)
		for i := range slots {
			slots[i] = k.blend(occupied[i], slot(plane.at, i), incoming)
		}
		k.move(slots[last], slot(plane.at, last))
		k.move(compact(slots, plane.at), moving.at)
	}, facing, plane, moving)
	if k.place(skip); !controlsFirst {
		moveControls()
	}
}

// selectOldestLooped is selectOldestUnrolled for any depth. It stops at the first slot that is
// empty in every lane.
func (k *kernel) selectOldestLooped(r *router, rank int, incoming, open vec) {
	at := k.buffer(rank)
	last := k.word(k.arg("lastSlot"))
	k.update(last, plus, at.Base)
	current, occupied := k.slotAfterLink(at, incoming)
	chosen, found := k.copyOf(current), k.testBits(current, open)
	r.holds = k.hold(k.apply(or, current, r.holds))
	eachPlane := func(body func(incoming, plane, moving operand.Mem)) {
		facing, plane, moving := k.overRegisters(k.latch("facing", rank)), k.overBuffer(at), k.overMoving(rank)
		k.eachPlane(func() { body(facing.at, plane.at, moving.at) }, facing, plane, moving)
	}
	k.ifNonzero(current, func() {
		eachPlane(func(incoming, plane, moving operand.Mem) {
			first := k.blend(occupied, plane, incoming)
			k.move(first, plane)
			k.move(first, moving)
		})
	})

	again, done := k.label("slot"), k.label("selected")
	k.place(again)
	k.jumpIfEqual(at.Base, last, done)
	k.testAny(occupied)
	k.jumpIfNone(done)
	next, nextOccupied := k.slotAfterLink(slot(at, 1), k.zeroUnless(occupied, incoming))
	eachPlane(func(incoming, plane, moving operand.Mem) {
		next := k.blend(nextOccupied, slot(plane, 1), incoming)
		k.move(next, slot(plane, 1))
		k.move(k.blend(found, next, plane), plane)
		k.move(k.blend(found, moving, next), moving)
	})
	k.move(k.blend(found, next, current), at)
	k.move(k.blend(found, chosen, next), chosen)
	k.move(next, current)
	copyMask(k, either(k, found, k.testBits(next, open)), found)
	copyMask(k, nextOccupied, occupied)
	k.update(at.Base, plus, operand.U8(vectorBytes))
	k.jump(again)

	k.place(done)
	k.move(k.zeroUnless(not(found), current), at)
	_, flit := k.allocateOutput(r, chosen, open)
	r.moving[rank] = k.storeMoving(flit, rank)
}
