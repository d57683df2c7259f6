package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// function emits the loop over a group's blocks.
func (k *kernel) function() {
	name := "step" + k.name()
	if k.general {
		name += "General"
	}
	k.begin(name)
	k.order = k.word(k.arg("portOrder"))
	k.prepare()

	pending := k.word(k.arg("near"))
	k.update(pending, setBits, k.arg("live"))
	block, next := k.label("block"), k.label("next")
	k.place(block)
	index := k.lowestBit(pending)
	k.locate(index)
	k.skipUnlessOffered(index, next)
	k.eachPart(func() {
		k.testNonzero(k.step())
		k.setBitIfAny(k.arg("stillLive"), index)
	})
	k.place(next)
	k.dropLowestBit(pending, block)
	k.end()
}

// prepare broadcasts the cycle number, and hoists the most used constants into registers.
func (k *kernel) prepare() {
	for _, name := range []string{"now", "next", "throttledUntil"} {
		k.move(k.broadcast(k.arg(name+"Word")), k.arg(name))
	}
	if k.registers() == fewRegisters {
		return
	}
	for rank := range ports {
		k.hoisted[fmt.Sprint("request", rank)] = k.copyOf(k.request(rank))
	}
	for _, name := range []string{"requestAny", "requestCore"} {
		k.hoisted[name] = k.copyOf(k.arg(name))
	}
}

// locate points the registers at a block of the group.
func (k *kernel) locate(index reg.Register) {
	number := k.word(k.arg("first"))
	k.update(number, plus, index)
	element := func(array, size string) reg.Register {
		at := k.word(k.arg(size))
		k.update(at, times, number)
		k.update(at, plus, k.arg(array))
		return at
	}
	k.block, k.buffers = element("blocks", "blockBytes"), element("buffers", "buffersBytes")
	k.update(number, shiftLeft, operand.U8(6))
	k.site = number
}

// skipUnlessOffered jumps if the block is not live, and no neighbour offers it a flit.
func (k *kernel) skipUnlessOffered(index reg.Register, skip string) {
	step := k.label("step")
	k.jumpIfBit(k.word(k.arg("live")), index, step)
	offers := k.zero()
	for rank := range ports {
		request, facing := k.request(rank+2), k.latch("facing", rank)
		latches := vec(facing)
		for lane := k.lanes(); lane < vectorBytes; lane += k.lanes() {
			latches = k.apply(or, latches, facing.Offset(lane))
		}
		offers = k.apply(or, offers, k.apply(and, request, latches))
	}
	k.testNonzero(offers)
	k.jumpIfNone(skip)
	k.place(step)
}

// eachPart emits a loop over the parts of a block, where a vector is narrower than one.
func (k *kernel) eachPart(body func()) {
	if k.blockWords = k.block; k.lanes() == vectorBytes {
		body()
		return
	}
	k.blockWords = k.word(k.block)
	again, next := k.label("part"), k.label("nextPart")
	k.place(again)
	k.skipIfEmpty(next)
	body()
	k.place(next)
	for _, bytes := range []reg.Register{k.site, k.block, k.buffers} {
		k.update(bytes, plus, operand.U8(k.lanes()))
	}
	k.update(k.blockWords, plus, operand.U32(4*k.lanes()))
	k.jumpUnlessMultiple(k.site, vectorBytes, again)
}

// skipIfEmpty jumps if the lanes hold nothing and are offered nothing, once it has cleared what a
// step would. On a quiet chip that is most parts of a live block.
func (k *kernel) skipIfEmpty(skip string) {
	step, held := k.label("step"), k.zero()
	for rank := range ports {
		held = k.apply(or, held, k.latch("own", rank))
	}
	k.testNonzero(held) // on a busy chip this decides
	k.jumpIfAny(step)
	held = k.copyOf(k.staging())
	for rank := range ports {
		held = k.include(k.apply(or, held, k.buffer(rank)), k.request(rank+2), k.latch("facing", rank))
	}
	for quarter := range len(quarters{}) {
		held = k.apply(or, k.apply(or, held, k.words("queueState", quarter)), k.words("busy", quarter))
	}
	k.testNonzero(held)
	k.jumpIfAny(step)
	for rank := range ports {
		k.move(held, k.latch("next", rank))
	}
	k.when("observe", func() { k.move(held, k.bytes("status")) })
	k.jump(skip)
	k.place(step)
}

// atLanes loads the address of a block's vector, and returns that of the lanes being stepped.
func (k *kernel) atLanes(address operand.Mem) reg.Register {
	if k.lanes() == vectorBytes {
		return k.word(address)
	}
	at := k.word(k.site)
	k.update(at, keepBits, operand.U8(vectorBytes-1))
	k.update(at, plus, address)
	return at
}
