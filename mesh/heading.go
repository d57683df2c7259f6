package mesh

import (
	"cmp"
	"slices"

	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// location is where a cell is. It is zero for a site that has no cell.
type location struct {
	position uint32 // its coordinates as in a flit's header, and its kind
	x, y     int16
}

// senderKinds is a bound on what [location.kind] returns.
const senderKinds = requestAny/isCompute + 1

// kind returns the bits of a position that say what is at a site, shifted down for use
// as an index: isCompute, the request bit of an IO cell's one port, or none.
func (l *location) kind() uint32 { return l.position & requestAny / isCompute }

// axisHeadings holds one axis's bits of a heading. Its index is the axis's length
// plus the destination's coordinate minus the sender's.
type axisHeadings []uint8

func newAxisHeadings(axis topology.Axis, differs, goesBack uint8) axisHeadings {
	table := make(axisHeadings, 2*axis.Length+1)
	for i := range table {
		offset := axis.Offset(axis.Length, i)
		table[i] = uint8(bit(offset != 0))*differs | uint8(bit(offset < 0))*goesBack
	}
	return table
}

// heading returns the heading of a new flit.
func (n *Network) heading(from, to *location) uint8 {
	return (*unchecked.At(n.alongX, uint32(n.width+int(to.x-from.x))) | *unchecked.At(n.alongY, uint32(n.height+int(to.y-from.y)))) % headings
}

// firstHop is how a new flit leaves its sender. It is zero where there can be no such
// flit: from a site that has no cell, or from a compute cell to itself.
type firstHop struct {
	control uint8 // the control byte, plus isCompute, so that an xor with the destination's position gives the header
	port    uint8 // the first output that it requests
}

func (n *Network) buildRouteTables(axes topology.Grid) {
	n.alongX, n.alongY = newAxisHeadings(axes.X, columnDiffers, goesWest), newAxisHeadings(axes.Y, rowDiffers, goesNorth)
	n.adaptive = slices.ContainsFunc(n.routes[:], func(requests uint8) bool { return requests&(requests-1) != 0 })
	for _, sender := range []location{{position: isCompute}, {position: north.request()}, {position: south.request()}} {
		for heading := range uint32(headings) {
			// An IO cell has one port, whatever the routing rule says.
			if requests := cmp.Or(sender.position&requestPorts, uint32(n.routes[heading])); requests != requestCore {
				control := heading&(goesNorth|goesWest) | requests | isCompute
				n.firstHops[sender.kind()][heading] = firstHop{uint8(control), uint8(firstPort(requests))}
			}
		}
	}
}
