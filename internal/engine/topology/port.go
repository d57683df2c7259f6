package topology

import (
	"math/bits"
	"strings"
)

// Port is one side of a router.
type Port uint8

// The ports, in the order that a router prefers them.
const (
	West Port = iota
	North
	East
	South

	// Sides is the number of plain ports. With express links, as many again follow them in the same order.
	Sides = 4
)

// Opposite returns the port at the other end of a link.
func (p Port) Opposite() Port { return p ^ 2 }

// Express reports whether the port is that of an express link.
func (p Port) Express() bool { return p >= Sides }

func (p Port) String() string {
	side := [Sides]string{"west", "north", "east", "south"}[p%Sides]
	if p.Express() {
		return side + " express"
	}
	return side
}

func (p Port) step() Point { return [Sides]Point{{-1, 0}, {0, -1}, {1, 0}, {0, 1}}[p%Sides] }

// Ports is a set of ports, with bit p for port p.
type Ports uint16

// Bit returns the set of this port alone.
func (p Port) Bit() Ports { return 1 << (p % 16) }

// Has reports whether a port is in the set.
func (s Ports) Has(p Port) bool { return s&p.Bit() != 0 }

// First returns the lowest port of a set that is not empty.
func (s Ports) First() Port { return Port(bits.TrailingZeros16(uint16(s))) }

// Rest returns the set without its lowest port.
func (s Ports) Rest() Ports { return s & (s - 1) }

func (s Ports) String() string {
	var names []string
	for ; s != 0; s = s.Rest() {
		names = append(names, s.First().String())
	}
	return strings.Join(names, " and ")
}

// From renumbers a set of so many ports, at most 8, so that the given one is port 0 and the others follow it round.
func (s Ports) From(first, ports Port) Ports {
	return Ports((uint(s) | uint(s)<<(ports%16)) >> (first % 16) & (1<<(ports%16) - 1))
}
