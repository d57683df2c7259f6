package mesh

import (
	"encoding/binary"
	"math/bits"
)

// cellSet has a bit for each of up to 64 cells in a row.
type cellSet uint64

func (s cellSet) first() int    { return bits.TrailingZeros64(uint64(s)) % 64 }
func (s cellSet) rest() cellSet { return s & (s - 1) }
func (s cellSet) count() int    { return bits.OnesCount64(uint64(s)) }

func (s cellSet) has(cell int) uint32 { return uint32(s>>(cell&63)) & 1 }

// octet has a byte of flags for each of eight cells, so that one operation tests them all.
type octet uint64

const eachByte = 0x0101010101010101

func octetOf(flags []uint8) octet { return octet(binary.LittleEndian.Uint64(flags)) }

// lowBytes returns the flags of eight heads.
func lowBytes(h *[8]uint32) octet {
	return octet(uint8(h[0])) | octet(uint8(h[1]))<<8 | octet(uint8(h[2]))<<16 | octet(uint8(h[3]))<<24 |
		octet(uint8(h[4]))<<32 | octet(uint8(h[5]))<<40 | octet(uint8(h[6]))<<48 | octet(uint8(h[7]))<<56
}

// with returns the cells that have any of some flags, all of which are below 0x80.
func (o octet) with(flags uint32) cellSet {
	const gatherTopBits = 0x0002040810204081
	top := (o&(octet(flags)*eachByte) + 0x7F*eachByte) & (0x80 * eachByte)
	return cellSet(top * gatherTopBits >> 56)
}
