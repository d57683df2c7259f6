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

// A flit is a ticket on its way, and 0 is none. Its low half, the head, holds:
//
//	bits 0-1  which way it goes along each axis, fixed when it is sent
//	bits 2-6  the outputs that it wants here: the four ports, then the core
//	from 7    its destination's x, then y
//
// so "can it move?" is one AND with the free outputs. The ticket is the high
// half. Where it fits above y the vector kernels keep it there, and move half as much.
type flit uint64

const (
	goesNorth = 1 << 0
	goesWest  = 1 << 1
	wantShift = 2
	wantPorts = (1<<ports - 1) << wantShift
	coreShift = wantShift + ports
	wantCore  = 1 << coreShift
	wantAny   = wantPorts | wantCore
	xShift    = wantShift + ports + 1

	// computes marks the place of a compute cell.
	computes = wantCore
)

func newFlit(head, ticket uint32) flit { return flit(ticket)<<32 | flit(head) }
func (f flit) head() uint32            { return uint32(f) }
func (f flit) ticket() uint32          { return uint32(f >> 32) }

// wanting returns the flit with its wants replaced.
func (f flit) wanting(want uint32) flit { return f&^wantAny | flit(want) }

func (p port) want() uint32 { return 1 << (wantShift + p%ports) }

// firstPort returns the lowest port among the wants.
func firstPort(want uint32) port { return port(bits.TrailingZeros32(want)-wantShift) % ports }

// format is where the fields of a head lie on one chip.
type format struct {
	xMask, yMask        uint32
	yShift, ticketShift uint32
	wide                bool // the ticket has a word of its own
}

func newFormat(width, height, tickets int, alwaysWide bool) format {
	xBits, yBits := uint32(bits.Len(uint(width-1))), uint32(bits.Len(uint(height-1)))
	f := format{yShift: xShift + xBits, ticketShift: xShift + xBits + yBits}
	f.xMask, f.yMask = (1<<xBits-1)<<xShift, (1<<yBits-1)<<f.yShift
	f.wide = alwaysWide || int(f.ticketShift)+bits.Len(uint(tickets-1)) > 32
	return f
}

func (f *format) coordinates(x, y int) uint32 { return uint32(x)<<xShift | uint32(y)<<f.yShift }
func (f *format) x(head uint32) int           { return int(head & f.xMask >> xShift) }
func (f *format) y(head uint32) int           { return int(head & f.yMask >> (f.yShift % 32)) }

// bit is 1 if set and 0 if not, without a branch.
func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}
