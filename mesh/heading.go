package mesh

import (
	"cmp"
	"slices"

	"github.com/ccasim/ccasim/internal/engine/topology"
)

// location is where a cell is. It is zero for a site that has no cell.
type location struct {
	position uint32 // its coordinates as in a flit's header, and its kind
	xy       uint32 // x, and y in the upper half, so that one subtraction gives both offsets
}

// senderKinds is a bound on what [location.kind] returns.
const senderKinds = requestAny/isCompute + 1

// kind returns the bits of a position that say what is at a site, shifted down for use
// as an index: isCompute, the request bit of an IO cell's one port, or none.
func (l *location) kind() uint32 { return l.position & requestAny / isCompute }

// longestAxis is the most that chip.width and chip.height can be.
const longestAxis = 4096

// axisHeadings holds one axis's bits of a heading. Its index is longestAxis
// plus the destination's coordinate minus the sender's.
type axisHeadings [2 * longestAxis]uint8

func (h *axisHeadings) fill(axis topology.Axis, differs, goesBack uint8) {
	for distance := 1 - axis.Length; distance < axis.Length; distance++ {
		offset := axis.Offset(0, distance)
		h[longestAxis+distance] = uint8(bit(offset != 0))*differs | uint8(bit(offset < 0))*goesBack
	}
}

// heading returns the heading of a new flit.
func (n *Network) heading(from, to *location) uint32 {
	offsets := (longestAxis<<16 | longestAxis) + to.xy - from.xy
	return uint32(n.alongX[offsets%(2*longestAxis)] | n.alongY[offsets>>16%(2*longestAxis)])
}

// firstHop is how a new flit leaves its sender: three bytes, which its methods return. It is zero
// where there can be no such flit: from a site that has no cell, or from a compute cell to itself.
type firstHop uint32

// control returns the control byte, plus isCompute, so that an xor with the destination's position gives the header.
func (h firstHop) control() uint32 { return uint32(uint8(h)) }

// blockers returns the bits of the port's latch that keep the flit out: another flit, or the bubble flag.
func (h firstHop) blockers() uint32 { return uint32(h >> 24) }

// port returns the first output that the flit requests.
func (h firstHop) port() port { return port(h>>8) % ports }

func (n *Network) buildRouteTables(axes topology.Grid) {
	n.alongX.fill(axes.X, columnDiffers, goesWest)
	n.alongY.fill(axes.Y, rowDiffers, goesNorth)
	n.adaptive = slices.ContainsFunc(n.routes[:], func(requests uint8) bool { return requests&(requests-1) != 0 })
	for _, sender := range []location{{position: isCompute}, {position: north.request()}, {position: south.request()}} {
		for heading := range uint32(headings) {
			// An IO cell has one port, whatever the routing rule says.
			if requests := cmp.Or(sender.position&requestPorts, uint32(n.routes[heading])); requests != requestCore {
				control, p := heading&(goesNorth|goesWest)|requests|isCompute, firstPort(requests)
				n.firstHops[sender.kind()*headings|heading] = firstHop(control | uint32(p)<<8 | (p.request()|p.bubble())<<24)
			}
		}
	}
}
