package mesh

import (
	"encoding/binary"
	"math/bits"
)

// runCells is how many cells the portable kernel takes up at a time.
const runCells = 64

// window returns a run's worth of an array, which a cell of the run indexes with no check of bounds.
func window[T any](array []T, from int) *[runCells]T { return (*[runCells]T)(array[from:]) }

// cellSet has a bit for each cell of a run.
type cellSet uint64

func (s cellSet) first() int    { return bits.TrailingZeros64(uint64(s)) & (runCells - 1) }
func (s cellSet) rest() cellSet { return s & (s - 1) }
func (s cellSet) count() int    { return bits.OnesCount64(uint64(s)) }

func (s cellSet) has(cell int) uint32 { return uint32(s>>(cell&(runCells-1))) & 1 }

// octet has a byte of flags for each of eight cells, so that one operation tests them all.
type octet uint64

const (
	eachByte = 0x0101010101010101
	// octetStarts masks the first cell of an octet, to show the compiler that it is in bounds.
	octetStarts = runCells - 8
)

func octetOf(flags *[runCells]uint8, first int) octet {
	return octet(binary.LittleEndian.Uint64(flags[first&octetStarts:]))
}

func (o octet) store(flags *[runCells]uint8, first int) {
	binary.LittleEndian.PutUint64(flags[first&octetStarts:], uint64(o))
}

// lowBytes returns the flags of eight heads, two at a time.
func lowBytes(heads *[runCells]uint32, first int) octet {
	h := (*[8]uint32)(heads[first&octetStarts:])
	const low = 0xFF<<32 | 0xFF
	front := (octet(h[0])|octet(h[1])<<32)&low | (octet(h[2])|octet(h[3])<<32)&low<<16
	back := (octet(h[4])|octet(h[5])<<32)&low | (octet(h[6])|octet(h[7])<<32)&low<<16
	return octet(uint32(front|front>>24)) | (back|back>>24)<<32
}

// with returns the cells that have any of some flags, all of which are below 0x80.
func (o octet) with(flags uint32) cellSet {
	const gatherTopBits = 0x0002040810204081
	top := (o&(octet(flags)*eachByte) + 0x7F*eachByte) & (0x80 * eachByte)
	return cellSet(top * gatherTopBits >> 56)
}
