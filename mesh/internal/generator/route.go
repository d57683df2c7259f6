package main

import "github.com/mmcloughlin/avo/operand"

// route takes the flit that a link brings, and moves from the input buffer the
// oldest that can move.
func (k *kernel) route(r *router, turn int) {
	incoming := k.receive(r, turn)
	open := k.apply(or, k.apply(least, r.room, k.constant("wantCore")), r.free)
	if k.general {
		open = k.apply(andNot, open, k.apply(andNot, r.shut, k.want(turn+2)))
		k.siftAny(r, turn, incoming, open)
	} else {
		k.siftUsual(r, turn, incoming, open)
	}
}

// receive returns the lead that a link offers, with what it wants here. A full buffer has no slot for it.
func (k *kernel) receive(r *router, turn int) vec {
	facing := k.overRegisters(k.latch("facing", turn))
	lead := k.copyOf(facing.at)
	var rows, columns vec
	for plane := range headBytes {
		head, at := lead, plane*vectorBytes
		if plane > 0 {
			k.asm.ADDQ(facing.step, facing.at.Base)
			head = facing.at
		}
		apart := k.apply(xor, head, k.bytes("place").Offset(at))
		if plane == 0 {
			rows, columns = k.apply(and, apart, k.arg("yMask")), k.apply(and, apart, k.arg("xMask"))
		} else {
			rows, columns = k.include(rows, k.arg("yMask").Offset(at), apart), k.include(columns, k.arg("xMask").Offset(at), apart)
		}
	}
	index := k.addWhere(k.nonzero(rows), k.apply(and, lead, k.constant("goes")), k.constant("rowDiffers"))
	index = k.addWhere(k.nonzero(columns), index, k.constant("columnDiffers"))
	wanting := k.merge(k.constant("wantAny"), k.apply(lookUp, k.constant("wantTable"), index), lead)
	return k.only(k.offered(r, turn, lead), wanting)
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
	k.move(lead, k.moving(turn))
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
	k.move(lead, k.moving(turn))
}
