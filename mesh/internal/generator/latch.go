package main

import "github.com/mmcloughlin/avo/operand"

// claims is, for each latch, the lanes in which it takes the flit from each input buffer, and last from staging.
type claims [ports][ports + 1]choice

// publish fills some turns' latches with the flits that claimed them, and adds the flags.
func (k *kernel) publish(r *router, turns []int) {
	var claimed claims
	filled := k.zero()
	for _, turn := range turns {
		lead := r.latched[turn]
		for from, moving := range append(r.moving[:], r.injected) {
			if from != turn { // no flit turns back
				wants := k.shares(k.want(turn), moving)
				lead, claimed[turn][from] = k.choose(wants, moving, lead), k.choiceOf(wants)
			}
		}
		filled = k.apply(or, filled, lead)
		k.move(k.flagged(r, turn, lead), k.latch("next", turn))
	}
	k.ifAny(k.nonzero(filled), func() { k.followLeads(&claimed, turns) })
}

// followLeads moves the later planes into the latches.
func (k *kernel) followLeads(claimed *claims, turns []int) {
	sites, moving := k.overRegisters(operand.Mem{Base: k.site, Disp: k.half}), k.overMoving(0)
	at := func(origin operand.Mem) operand.Mem {
		return operand.Mem{Base: k.word(origin), Index: sites.at.Base, Scale: 1}
	}
	k.eachPlane(func() {
		var sources [ports + 1]vec
		for from := range ports {
			if sources[from] = moving.at.Offset(from * maxFlitBytes * vectorBytes); k.roomy() {
				sources[from] = k.copyOf(sources[from])
			}
		}
		sources[ports] = k.copyOf(at(k.arg("staging")))
		for _, turn := range turns {
			plane := k.copyOf(at(k.origin("own", turn)))
			for from, source := range sources {
				if from != turn {
					plane = k.replace(plane, claimed[turn][from], source)
				}
			}
			k.move(plane, at(k.origin("next", turn)))
		}
	}, sites, moving)
}

func (k *kernel) flagged(r *router, turn int, lead vec) vec {
	lastSlot := k.buffer(turn)
	if k.general {
		k.asm.ADDQ(k.arg("lastSlot"), lastSlot.Base)
		lead = k.addWhere(k.shares(k.want(turn), r.shut), lead, k.want(turn+2))
	} else {
		lastSlot = slot(lastSlot, usualDepth-1)
	}
	return k.addWhere(k.nonzero(lastSlot), lead, k.want(turn+1))
}
