package mesh

import (
	"encoding/binary"
	"math/bits"
)

// window returns one block's part of an array, which a lane can index with no bounds check.
func window[T any](array []T, from int) *[lanes]T { return (*[lanes]T)(array[from:]) }

// controls returns the control bytes of one block's registers.
func (r *registers) controls(at int) *vector { return (*vector)(r.planes[at:]) }

// cellSet has a bit for each cell of a block.
type cellSet uint64

func (s cellSet) first() int    { return bits.TrailingZeros64(uint64(s)) & (lanes - 1) }
func (s cellSet) rest() cellSet { return s & (s - 1) }
func (s cellSet) count() int    { return bits.OnesCount64(uint64(s)) }

func (s cellSet) has(cell int) uint32 { return uint32(s>>(cell&(lanes-1))) & 1 }

// octet has a byte of flags for each of eight cells, so that one operation tests them all.
type octet uint64

const (
	eachByte = 0x0101010101010101
	// octetStarts masks the first cell of an octet, to show the compiler that it is in bounds.
	octetStarts = lanes - 8
)

func octetOf(flags *vector, first int) octet {
	return octet(binary.LittleEndian.Uint64(flags[first&octetStarts:]))
}

func (o octet) store(flags *vector, first int) {
	binary.LittleEndian.PutUint64(flags[first&octetStarts:], uint64(o))
}

// with returns the cells that have any of some flags, all of which are below 0x80.
func (o octet) with(flags uint32) cellSet {
	const gatherTopBits = 0x0002040810204081
	top := (o&(octet(flags)*eachByte) + 0x7F*eachByte) & (0x80 * eachByte)
	return cellSet(top * gatherTopBits >> 56)
}

// cellsWith returns the cells of a block that have any of some flags.
func cellsWith(flags *vector, sought uint32) cellSet {
	with := func(first int) cellSet { return octetOf(flags, first).with(sought) << first }
	return with(0) | with(8) | with(16) | with(24) | with(32) | with(40) | with(48) | with(56)
}
