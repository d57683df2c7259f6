package mesh

import (
	"cmp"
	"slices"

	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// location is where a cell is.
type location struct {
	position uint32 // its coordinates as in a flit's header, with isCompute or an IO cell's port; 0 if the site has no cell
	x, y     int16
}

// side returns the one port that an IO cell can send by, and none for a compute cell.
func (l *location) side() Directions { return Directions(l.position & requestPorts >> requestShift) }

// compass has, for each offset along an axis, its part of a heading. No offset is in the middle.
type axisHeadings []uint8

func newAxisHeadings(length int, ring bool, differs, goesBack uint8) axisHeadings {
	c := make(axisHeadings, 2*length+1)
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

// heading returns the index to a [routeTable] for a flit that sets out.
func (n *Network) heading(from, to *location) uint8 {
	return (*unchecked.At(n.alongX, uint32(n.width+int(to.x-from.x))) | *unchecked.At(n.alongY, uint32(n.height+int(to.y-from.y)))) % headings
}

// controlFor returns the ways and wants of a flit that sets out.
func (n *Network) controlFor(side Directions, heading uint8) uint32 {
	return uint32(heading)&(goesNorth|goesWest) | cmp.Or(uint32(side)<<requestShift, uint32(n.routes[heading]))
}

// way is controlFor worked out, for a rule that leaves no choice.
type firstHop struct {
	control uint8 // with computes, to take that out of a place
	port    uint8
}

func (n *Network) buildRouteTables() {
	n.alongX, n.alongY = newAxisHeadings(n.width, n.torus, columnDiffers, goesWest), newAxisHeadings(n.height, n.torus, rowDiffers, goesNorth)
	n.adaptive = slices.ContainsFunc(n.routes[:], func(request uint8) bool { return request&(request-1) != 0 })
	for _, side := range []Directions{0, North, South} {
		for heading := range uint8(headings) {
			control := n.controlFor(side, heading)
			n.firstHops[side][heading] = firstHop{uint8(control | isCompute), uint8(firstPort(control & requestPorts))}
		}
	}
}
