package main

import "github.com/mmcloughlin/avo/operand"

// cursor walks through the planes of some flits, starting at the control bytes.
type cursor struct {
	at     operand.Mem
	step   operand.Op
	stride int // the step as a number, or 0 if only the running kernel knows it
}

func (k *kernel) cursor(controls operand.Mem, step operand.Op, stride int) *cursor {
	c := &cursor{controls, step, stride}
	if stride == 0 || !k.unrollsPlanes() {
		k.ownRegister(c)
	}
	return c
}

// ownRegister gives a cursor a base register that it may change.
func (k *kernel) ownRegister(c *cursor) { c.at, c.stride = operand.Mem{Base: k.addressOf(c.at)}, 0 }

func (k *kernel) overRegisters(controls operand.Mem) *cursor {
	return k.cursor(controls, k.arg("planeBytes"), 0)
}

func (k *kernel) overBuffer(controls operand.Mem) *cursor {
	if k.general {
		return k.cursor(controls, k.arg("slotsBytes"), 0)
	}
	return k.cursor(controls, k.arg("slotsBytes"), usualDepth*vectorBytes)
}

func (k *kernel) overMoving(rank int) *cursor {
	return k.cursor(k.moving(rank), operand.U8(vectorBytes), vectorBytes)
}

func (k *kernel) advance(cursors ...*cursor) {
	for _, c := range cursors {
		if c.at = c.at.Offset(c.stride); c.stride == 0 {
			k.update(c.at.Base, plus, c.step)
		}
	}
}

// unrollsPlanes reports whether the header's planes are moved without a loop. That pays where
// a block takes several passes.
func (k *kernel) unrollsPlanes() bool { return !k.general && k.lanes() < vectorBytes }

// eachPlane emits code for each plane after the control bytes.
func (k *kernel) eachPlane(body func(), cursors ...*cursor) {
	if !k.unrollsPlanes() {
		k.loopOverPlanes(0, body, cursors)
		return
	}
	for range headerBytes - 1 {
		k.advance(cursors...)
		body()
	}
	k.when("longFlit", func() {
		for _, c := range cursors {
			if c.stride != 0 {
				k.ownRegister(c)
			}
		}
		k.loopOverPlanes(headerBytes-1, body, cursors)
	})
}

// loopOverPlanes is eachPlane for all but the first few, which must leave at least one.
func (k *kernel) loopOverPlanes(done int, body func(), cursors []*cursor) {
	again, left := k.label("plane"), k.word(k.arg("laterPlanes"))
	if done > 0 {
		k.update(left, plus, operand.I8(-done))
	}
	k.place(again)
	k.advance(cursors...)
	body()
	k.countDown(left, again)
}

// inLoop reports whether a cursor with a constant step has left the unrolled planes.
func (c *cursor) inLoop() bool { return c.stride == 0 }
