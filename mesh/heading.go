package mesh

import (
	"cmp"
	"slices"

	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// location is where a cell is.
type location struct {
	place uint32 // its coordinates, as in a flit's head; see placeCells
	x, y  int16
}

// side returns the one port that an IO cell can send by, and none for a compute cell.
func (l *location) side() Directions { return Directions(l.place & wantPorts >> wantShift) }

// compass has, for each offset along an axis, its part of a heading. No offset is in the middle.
type compass []uint8

func newCompass(length int, ring bool, differs, goesBack uint8) compass {
	c := make(compass, 2*length+1)
	for i := range c {
		offset := i - length
		if ring {
			offset = shortest(offset, length)
		}
		c[i] = uint8(bit(offset != 0))*differs | uint8(bit(offset < 0))*goesBack
	}
	return c
}

// shortest returns the shorter way round a ring; in a tie, the one that does not wrap.
func shortest(offset, ring int) int {
	switch {
	case 2*offset > ring:
		return offset - ring
	case 2*offset < -ring:
		return offset + ring
	}
	return offset
}

// heading returns the index to a [wantTable] for a flit that sets out.
func (n *Network) heading(from, to *location) uint8 {
	return (*unchecked.At(n.alongX, uint32(n.width+int(to.x-from.x))) | *unchecked.At(n.alongY, uint32(n.height+int(to.y-from.y)))) % headings
}

// leadFor returns the ways and wants of a flit that sets out.
func (n *Network) leadFor(side Directions, heading uint8) uint32 {
	return uint32(heading)&(goesNorth|goesWest) | cmp.Or(uint32(side)<<wantShift, uint32(n.wants[heading]))
}

// way is leadFor worked out, for a rule that leaves no choice.
type way struct {
	lead uint8 // with computes, to take that out of a place
	port uint8
}

func (n *Network) chartWays() {
	n.alongX, n.alongY = newCompass(n.width, n.torus, columnDiffers, goesWest), newCompass(n.height, n.torus, rowDiffers, goesNorth)
	n.adaptive = slices.ContainsFunc(n.wants[:], func(want uint8) bool { return want&(want-1) != 0 })
	for _, side := range []Directions{0, North, South} {
		for heading := range uint8(headings) {
			lead := n.leadFor(side, heading)
			n.ways[side][heading] = way{uint8(lead | computes), uint8(firstPort(lead & wantPorts))}
		}
	}
}
