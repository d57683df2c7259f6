package mesh

import "math/bits"

// port is one side of a router.
type port uint32

const (
	west port = iota
	north
	east
	south
	ports = 4
)

func (p port) opposite() port { return p ^ 2 }

// A flit is a message in the network. It has as few bytes as will hold these fields:
//
//	bits 0-1  its direction along each axis, fixed when it is sent
//	bits 2-6  its output requests at this router: the core, then the four ports
//	from 7    its destination's x, then y
//	on top    its message handle
//
// The first byte is the control byte: one AND of it with the free outputs says whether the
// flit can move. A control byte of 0 means no flit, whatever the other bytes are. The first
// four bytes are the header, which holds every field but the handle.
type flit uint64

const (
	goesNorth    = 1 << 0
	goesWest     = 1 << 1
	requestCore  = 1 << 2
	requestShift = 3
	requestPorts = (1<<ports - 1) << requestShift
	requestAny   = requestPorts | requestCore
	xShift       = requestShift + ports

	// isCompute is set in the position of a compute cell.
	isCompute = requestCore

	headerBytes, maxFlitBytes = 4, 8
)

func (f flit) header() uint32 { return uint32(f) }

// requesting returns the flit with its output requests replaced.
func (f flit) requesting(request uint32) flit { return f&^requestAny | flit(request) }

// request returns the bit that requests this port as an output.
func (p port) request() uint32 { return 1 << (requestShift + p%ports) }

// firstPort returns the lowest port among some output requests.
func firstPort(request uint32) port { return port(bits.TrailingZeros32(request)-requestShift) % ports }

// format is where the fields of a flit lie on one chip.
type format struct {
	xMask, yMask        uint32
	yShift, handleShift uint32
	handleUnit          flit // 1 << handleShift
	maxHandle           uint32
	flitBytes           int
}

// newFormat returns the narrowest format for a chip, with spareBits added to both x and the
// handle. x has at least one bit, so that the control byte has none of y.
func newFormat(width, height, handles, spareBits int) format {
	xBits, yBits, handleBits := bits.Len(uint(width-1)|1)+spareBits, bits.Len(uint(height-1)), bits.Len(uint(handles-1))+spareBits
	f := format{yShift: uint32(xShift + xBits), flitBytes: max((xShift+xBits+yBits+handleBits+7)/8, headerBytes)}
	f.xMask, f.yMask = (1<<xBits-1)<<xShift, (1<<yBits-1)<<f.yShift
	f.handleShift = uint32(8*f.flitBytes - handleBits)
	f.handleUnit, f.maxHandle = 1<<f.handleShift, 1<<handleBits-1
	return f
}

func (f *format) coordinates(x, y int) uint32 { return uint32(x)<<xShift | uint32(y)<<f.yShift }
func (f *format) x(header uint32) int         { return int(header & f.xMask >> xShift) }
func (f *format) y(header uint32) int         { return int(header & f.yMask >> (f.yShift % 32)) }
func (f *format) handle(of flit) uint32       { return uint32(of >> (f.handleShift % 64)) }

// bit is 1 if set and 0 if not, without a branch.
func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}
