package main

import "github.com/mmcloughlin/avo/operand"

// route takes the flit that a link brings, and moves from the input buffer the
// oldest that can move.
func (k *kernel) route(r *router, turn int) {
	incoming := r.incoming[turn]
	open := k.apply(or, k.apply(least, r.room, k.constant("wantCore")), r.free)
	if k.general {
		open = k.apply(andNot, open, k.apply(andNot, r.shut, k.want(turn+2)))
		k.siftAny(r, turn, incoming, open)
	} else {
		k.siftUsual(r, turn, incoming, open)
	}
}

// receive finds, for the ports of some turns, the lead that the link offers, with
// what it wants here. A full buffer has no slot for it.
func (k *kernel) receive(r *router, turns []int) {
	var (
		facing        [ports]cursor
		rows, columns [ports]vec // not zero where the destination's is another
	)
	compare := func(plane int) {
		at := plane * vectorBytes
		place, xMask, yMask := k.copyOf(k.bytes("place").Offset(at)), k.copyOf(k.arg("xMask").Offset(at)), k.copyOf(k.arg("yMask").Offset(at))
		for _, turn := range turns {
			if plane == 0 {
				apart := k.apply(xor, place, r.facing[turn])
				rows[turn], columns[turn] = k.apply(and, apart, yMask), k.apply(and, apart, xMask)
				continue
			}
			k.asm.ADDQ(facing[turn].step, facing[turn].at.Base)
			apart := k.apply(xor, place, facing[turn].at)
			k.move(k.include(rows[turn], yMask, apart), rows[turn])
			k.move(k.include(columns[turn], xMask, apart), columns[turn])
		}
	}
	for _, turn := range turns {
		facing[turn] = k.overRegisters(k.latch("facing", turn))
	}
	for plane := range headBytes - 1 {
		compare(plane)
	}
	k.when("longHead", func() { compare(headBytes - 1) })

	goes, rowDiffers, columnDiffers := k.copyOf(k.arg("goes")), k.copyOf(k.arg("rowDiffers")), k.copyOf(k.arg("columnDiffers"))
	table := k.copyOf(k.arg("wantTable"))
	for _, turn := range turns {
		lead := r.facing[turn]
		index := k.addWhere(k.nonzero(rows[turn]), k.apply(and, goes, lead), rowDiffers)
		index = k.addWhere(k.nonzero(columns[turn]), index, columnDiffers)
		wanting := k.merge(k.constant("wantAny"), k.apply(lookUp, table, index), lead)
		offered := k.shares(k.apply(and, k.want(turn+2), r.computes), lead)
		r.incoming[turn] = k.keep(k.only(offered, wanting))
	}
}

// leave puts down the leads that leave a buffer, and returns where to find them.
func (k *kernel) leave(lead vec, turn int) vec {
	if k.move(lead, k.moving(turn)); k.roomy() {
		return lead
	}
	return k.moving(turn)
}

// slot returns the slot of a buffer that lies so many after another. A buffer's
// flits fill its first slots.
func slot(from operand.Mem, after int) operand.Mem { return from.Offset(after * vectorBytes) }

// landed returns a slot's lead once the link has moved, and where the slot was occupied before.
func (k *kernel) landed(at operand.Mem, incoming vec) (lead vec, occupied mask) {
	held := k.copyOf(at)
	occupied = k.nonzero(held)
	return k.choose(occupied, held, incoming), occupied
}

// siftUsual appends the incoming flit to a buffer of the usual depth, and takes out
// the oldest that wants an open output.
func (k *kernel) siftUsual(r *router, turn int, incoming, open vec) {
	const last = usualDepth - 1
	var (
		buffer   = k.buffer(turn)
		leads    [usualDepth]vec
		occupied [usualDepth]mask
		found    [last]mask // in this slot or before, so those behind close up
	)
	for i := range usualDepth {
		if i > 0 {
			incoming = k.only(occupied[i-1], incoming)
		}
		leads[i], occupied[i] = k.landed(slot(buffer, i), incoming)
		leads[i] = k.keep(leads[i])
	}
	r.holds = k.keep(k.apply(or, leads[0], r.holds))
	// This is ifAny, but tested before every mask register is in use. No vector instruction changes the flags.
	skip := k.label("empty")
	k.testAny(k.nonzero(leads[0]))
	wants := leads[0]
	for i := range last {
		if i > 0 {
			wants = k.apply(or, wants, leads[i])
		}
		found[i] = k.shares(wants, open)
	}
	closeUp := func(slots [usualDepth]vec, first operand.Mem) (chosen vec) {
		chosen = slots[last]
		for i := last - 1; i >= 0; i-- {
			k.move(k.choose(found[i], slots[i+1], slots[i]), slot(first, i))
			chosen = k.choose(found[i], slots[i], chosen)
		}
		return chosen
	}
	open = k.keep(open)

	k.asm.JEQ(operand.LabelRef(skip))
	facing, plane, moving := k.overRegisters(k.latch("facing", turn)), k.overBuffer(buffer), k.overMoving(turn)
	k.eachPlane(func() {
		var slots [usualDepth]vec
		incoming := k.copyOf(facing.at)
		for i := range slots {
			slots[i] = k.choose(occupied[i], slot(plane.at, i), incoming)
		}
		k.move(slots[last], slot(plane.at, last))
		k.move(closeUp(slots, plane.at), moving.at)
	}, facing, plane, moving)
	k.asm.Label(skip)

	moves, lead := k.claim(r, closeUp(leads, buffer), open)
	r.moving[turn] = k.leave(lead, turn)
	k.move(k.only(not(moves), leads[last]), slot(buffer, last))
}

// siftAny is siftUsual for any depth. It stops at the first slot that is empty in every lane.
func (k *kernel) siftAny(r *router, turn int, incoming, open vec) {
	at := k.buffer(turn)
	last := k.word(k.arg("lastSlot"))
	k.asm.ADDQ(at.Base, last)
	current, occupied := k.landed(at, incoming)
	chosen, found := k.copyOf(current), k.shares(current, open)
	r.holds = k.keep(k.apply(or, current, r.holds))
	eachPlane := func(body func(incoming, plane, moving operand.Mem)) {
		facing, plane, moving := k.overRegisters(k.latch("facing", turn)), k.overBuffer(at), k.overMoving(turn)
		k.eachPlane(func() { body(facing.at, plane.at, moving.at) }, facing, plane, moving)
	}
	k.ifAny(k.nonzero(current), func() {
		eachPlane(func(incoming, plane, moving operand.Mem) {
			first := k.choose(occupied, plane, incoming)
			k.move(first, plane)
			k.move(first, moving)
		})
	})

	again, done := k.label("slot"), k.label("sifted")
	k.asm.Label(again)
	k.asm.CMPQ(at.Base, last)
	k.asm.JEQ(operand.LabelRef(done))
	k.testAny(occupied)
	k.asm.JEQ(operand.LabelRef(done))
	next, nextOccupied := k.landed(slot(at, 1), k.only(occupied, incoming))
	eachPlane(func(incoming, plane, moving operand.Mem) {
		next := k.choose(nextOccupied, slot(plane, 1), incoming)
		k.move(next, slot(plane, 1))
		k.move(k.choose(found, next, plane), plane)
		k.move(k.choose(found, moving, next), moving)
	})
	k.move(k.choose(found, next, current), at)
	k.move(k.choose(found, chosen, next), chosen)
	k.move(next, current)
	copyMask(k, either(k, found, k.shares(next, open)), found)
	copyMask(k, nextOccupied, occupied)
	k.asm.ADDQ(operand.U8(vectorBytes), at.Base)
	k.asm.JMP(operand.LabelRef(again))

	k.asm.Label(done)
	k.move(k.only(not(found), current), at)
	_, lead := k.claim(r, chosen, open)
	r.moving[turn] = k.leave(lead, turn)
}
