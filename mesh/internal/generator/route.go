package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// routeAll takes the flit that each link brings, and moves from each input buffer
// the oldest that can move.
func (k *kernel) routeAll(r *router) {
	for turn := range ports {
		incoming, open := k.receive(r, turn), k.open(r, turn)
		r.moving[turn] = k.keepFlit(k.depart(r, k.sift(r, k.buffer(turn), incoming, open), open))
	}
	for _, moving := range r.moving[:ports] {
		ticket := moving.ticket
		if !k.wide {
			ticket = k.apply(shiftDown, moving.head, k.constant("ticketShift"))
		}
		k.list(k.shares(k.constant("wantCore"), moving.head), ticket, k.arrived)
	}
}

// open returns the outputs that a port's flits may take.
func (k *kernel) open(r *router, turn int) vec {
	open := k.apply(or, k.apply(least, r.room, k.constant("wantCore")), r.free)
	if k.general {
		open = k.apply(andNot, open, k.apply(andNot, r.shut, k.want(turn+2)))
	}
	return open
}

// depart takes an output, or a place in the action queue, for a flit that can move.
func (k *kernel) depart(r *router, f flit, open vec) flit {
	f.head = k.claim(r, f.head, open)
	r.room = k.keep(k.apply(subtract, r.room, k.apply(and, f.head, k.constant("wantCore"))))
	return f
}

func (k *kernel) keepFlit(f flit) flit {
	if k.wide {
		return flit{k.keep(f.head), k.spill(f.ticket)}
	}
	return flit{head: k.keep(f.head)}
}

// receive returns the flit that a link offers, with what it wants here. A full buffer has no slot for it.
func (k *kernel) receive(r *router, turn int) flit {
	head, place := k.copyOf(k.latch("facing", turn)), k.plane("place")
	// The coordinates lie above these bits of the index, so the lesser is the bit or zero.
	rowDiffers := k.apply(least, k.differences(k.constant("yMask"), place, head), k.constant("rowDiffers"))
	columnDiffers := k.apply(least, k.differences(k.constant("xMask"), place, head), k.constant("columnDiffers"))
	index := k.merge(k.constant("goes"), head, k.apply(or, rowDiffers, columnDiffers))
	wanting := k.merge(k.constant("wantAny"), k.apply(lookUp, k.constant("wantTable"), index), head)

	incoming := flit{head: k.only(k.sharesWhere(r.computes, head, k.want(turn+2)), wanting)}
	if k.wide {
		incoming.ticket = k.latch("facingTickets", turn)
	}
	return incoming
}

// sieve is the state of one pass along a buffer, whose flits fill its first slots.
type sieve struct {
	current  flit // of the slot reached, with the incoming flit if it lands there
	occupied mask // that slot was, before the link moved
	chosen   flit
	found    mask // the chosen flit can move, so those behind it close up
}

// sift appends the incoming flit, and removes and returns the oldest that wants an open output.
func (k *kernel) sift(r *router, at reg.GPVirtual, incoming flit, open vec) flit {
	first := k.load(k.slot(at, 0))
	s := sieve{occupied: k.nonzero(first.head)}
	s.current = k.chooseFlit(s.occupied, first, incoming)
	s.chosen, s.found = s.current, k.shares(s.current.head, open)
	r.holds = k.keep(k.apply(or, s.current.head, r.holds))

	last := usualDepth - 1
	if k.general {
		s, last = k.siftOn(s, at, incoming, open), 0
	} else {
		for slot := range last {
			s = k.advance(s, at, slot, incoming, open)
		}
	}
	k.store(flit{k.only(not(s.found), s.current.head), s.current.ticket}, k.slot(at, last))
	return flit{k.only(s.found, s.chosen.head), s.chosen.ticket}
}

// advance settles one slot and moves to the next.
func (k *kernel) advance(s sieve, at reg.Register, slot int, incoming flit, open vec) (next sieve) {
	held := k.load(k.slot(at, slot+1))
	next.occupied = k.nonzero(held.head)
	next.current = k.chooseFlit(next.occupied, held, flit{k.only(s.occupied, incoming.head), incoming.ticket})
	k.store(k.chooseFlit(s.found, next.current, s.current), k.slot(at, slot))
	next.chosen = k.chooseFlit(s.found, s.chosen, next.current)
	next.found = either(k, s.found, k.shares(next.current.head, open))
	return next
}

// siftOn advances in a loop, moving at along, until the buffers end or are empty in every lane.
func (k *kernel) siftOn(s sieve, at reg.GPVirtual, incoming flit, open vec) sieve {
	again, done := k.label("slot"), k.label("sifted")
	s.chosen = k.load(s.chosen) // registers of its own
	last := k.word(k.arg("lastSlot"))
	k.asm.ADDQ(at, last)
	k.asm.Label(again)
	k.asm.CMPQ(at, last)
	k.asm.JEQ(operand.LabelRef(done))
	k.testAny(s.occupied)
	k.asm.JEQ(operand.LabelRef(done))
	next := k.advance(s, at, 0, incoming, open)
	if next.occupied.negated != s.occupied.negated || next.found.negated != s.found.negated {
		panic("a mask changes its sense round the loop")
	}
	k.store(next.current, s.current)
	k.store(next.chosen, s.chosen)
	k.moveMask(next.occupied, s.occupied)
	k.moveMask(next.found, s.found)
	k.asm.ADDQ(operand.U32(k.slotBytes()), at)
	k.asm.JMP(operand.LabelRef(again))
	k.asm.Label(done)
	return s
}

func (k *kernel) load(f flit) flit {
	loaded := flit{head: k.copyOf(f.head)}
	if k.wide {
		loaded.ticket = k.copyOf(f.ticket)
	}
	return loaded
}

func (k *kernel) store(f, to flit) {
	k.move(f.head, to.head)
	if k.wide {
		k.move(f.ticket, to.ticket)
	}
}

func (k *kernel) chooseFlit(m mask, ifSet, ifClear flit) flit {
	chosen := flit{head: k.choose(m, ifSet.head, ifClear.head)}
	if k.wide {
		chosen.ticket = k.choose(m, ifSet.ticket, ifClear.ticket)
	}
	return chosen
}
