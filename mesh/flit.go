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

// A flit is a ticket on its way. It is as few bytes as will hold:
//
//	bits 0-1  which way it goes along each axis, fixed when it is sent
//	bits 2-6  the outputs that it wants here: the core, then the four ports
//	from 7    its destination's x, then y
//	on top    its ticket
//
// so "can it move?" is one AND of its first byte, its lead, with the free outputs.
// A lead of 0 means no flit, whatever the other bytes are. All but the ticket lies
// within the first four bytes, its head.
type flit uint64

const (
	goesNorth = 1 << 0
	goesWest  = 1 << 1
	wantCore  = 1 << 2
	wantShift = 3
	wantPorts = (1<<ports - 1) << wantShift
	wantAny   = wantPorts | wantCore
	xShift    = wantShift + ports

	// computes marks the place of a compute cell.
	computes = wantCore

	headBytes, maxFlitBytes = 4, 8
)

func (f flit) head() uint32 { return uint32(f) }

// wanting returns the flit with its wants replaced.
func (f flit) wanting(want uint32) flit { return f&^wantAny | flit(want) }

func (p port) want() uint32 { return 1 << (wantShift + p%ports) }

// firstPort returns the lowest port among the wants.
func firstPort(want uint32) port { return port(bits.TrailingZeros32(want)-wantShift) % ports }

// format is where the fields of a flit lie on one chip.
type format struct {
	xMask, yMask        uint32
	yShift, ticketShift uint32
	ticketUnit          flit // 1, shifted so
	flitBytes           int
}

// newFormat gives x and the ticket so many bits more than they need.
func newFormat(width, height, tickets, spareBits int) format {
	xBits, yBits, ticketBits := bits.Len(uint(width-1))+spareBits, bits.Len(uint(height-1)), bits.Len(uint(tickets-1))+spareBits
	f := format{yShift: uint32(xShift + xBits), flitBytes: max((xShift+xBits+yBits+ticketBits+7)/8, headBytes)}
	f.xMask, f.yMask = (1<<xBits-1)<<xShift, (1<<yBits-1)<<f.yShift
	f.ticketShift = uint32(8*f.flitBytes - ticketBits)
	f.ticketUnit = 1 << f.ticketShift
	return f
}

func (f *format) coordinates(x, y int) uint32 { return uint32(x)<<xShift | uint32(y)<<f.yShift }
func (f *format) x(head uint32) int           { return int(head & f.xMask >> xShift) }
func (f *format) y(head uint32) int           { return int(head & f.yMask >> (f.yShift % 32)) }
func (f *format) ticket(of flit) uint32       { return uint32(of >> (f.ticketShift % 64)) }

// bit is 1 if set and 0 if not, without a branch.
func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}
