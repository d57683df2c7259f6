package main

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// grants holds, for each output latch and each source, the lanes in which the source was
// granted the latch. The sources are the four input buffers and then staging.
type grants [ports][ports + 1]vectorMask

// fillLatches fills the output latches of some ranks with the flits that were granted them,
// and adds the flags.
func (k *kernel) fillLatches(r *router, ranks []int) {
	var granted grants
	filled, sources := k.zero(), append(r.moving[:], r.injected)
	if k.registers() > fewRegisters {
		for from := range sources {
			sources[from].control = k.inRegister(sources[from].control)
		}
	}
	for _, rank := range ranks {
		control, request := r.latched[rank], k.inRegister(k.request(rank))
		for from, moving := range sources {
			if from != rank { // no flit leaves by the port that it came in by
				requests := k.isGranted(moving, request)
				control, granted[rank][from] = k.blend(requests, moving.control, control), k.toVectorMask(requests)
			}
		}
		filled = k.apply(or, filled, control)
		k.move(k.withFlags(r, rank, control), k.latch("next", rank))
	}
	k.ifNonzero(filled, func() { k.moveLaterPlanes(&granted, ranks) })
}

// moveLaterPlanes copies the planes after the control bytes into the latches.
func (k *kernel) moveLaterPlanes(granted *grants, ranks []int) {
	sites, moving := k.overRegisters(operand.Mem{Base: k.site}), k.overMoving(0)
	origins := map[operand.Mem]reg.Register{} // unrolled planes load each once
	at := func(origin operand.Mem) operand.Mem {
		if origins[origin] == nil || moving.inLoop() {
			origins[origin] = k.word(origin)
		}
		return operand.Mem{Base: origins[origin], Index: sites.at.Base, Scale: 1}
	}
	k.eachPlane(func() {
		var sources [ports + 1]vec
		for from := range ports {
			if sources[from] = moving.at.Offset(from * maxFlitBytes * vectorBytes); len(ranks) > 2 || !slices.Contains(ranks, from) { // it has several readers
				sources[from] = k.copyOf(sources[from])
			}
		}
		sources[ports] = k.copyOf(at(k.arg("staging")))
		for _, rank := range ranks {
			plane := k.copyOf(at(k.origin("own", rank)))
			for from, source := range sources {
				if from != rank {
					plane = k.replace(plane, granted[rank][from], source)
				}
			}
			k.move(plane, at(k.origin("next", rank)))
		}
	}, sites, moving)
}

func (k *kernel) withFlags(r *router, rank int, control vec) vec {
	lastSlot := k.buffer(rank)
	if k.general {
		k.update(lastSlot.Base, plus, k.arg("lastSlot"))
		control = k.addWhere(k.testBits(k.request(rank), r.bubble), control, k.request(rank+2))
	} else {
		lastSlot = slot(lastSlot, usualDepth-1)
	}
	return k.addWhere(k.nonzero(lastSlot), control, k.request(rank+1))
}
