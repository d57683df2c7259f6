package mesh

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// Directions is a set of a router's ports.
type Directions uint8

// The ports. A message that may take several takes the first free one, in this order.
const (
	West Directions = 1 << iota
	North
	East
	South
)

// Rule is a routing rule. It is given the one or two directions that bring a
// message nearer, and returns those of them that the message may take.
type Rule func(nearer Directions) Directions

// A heading is all that a routing rule needs to know of a flit: its goesNorth and
// goesWest bits, and whether its destination is in another row and another column.
const (
	headings      = 16
	rowDiffers    = 1 << 2
	columnDiffers = 1 << 3
)

// routeTable holds the output requests for each heading. It is a [topology.RouteTable]
// in the form that a kernel looks up with one instruction.
type routeTable [headings]uint8

func newRouteTable(network configs.Network, rule Rule) (table routeTable, err error) {
	var custom topology.Rule
	if rule != nil {
		custom = func(nearer topology.Ports) topology.Ports { return topology.Ports(rule(Directions(nearer))) }
	}
	routes, err := topology.Routes(network, custom)
	if err != nil {
		return table, err
	}
	for heading := range table {
		step := func(differs, goesBack int) int {
			return int(bit(heading&differs != 0)) * (1 - 2*int(bit(heading&goesBack != 0)))
		}
		nearer := topology.Toward(step(columnDiffers, goesWest), topology.West, topology.East) |
			topology.Toward(step(rowDiffers, goesNorth), topology.North, topology.South)
		if table[heading] = uint8(routes[nearer]) << requestShift; nearer == 0 {
			table[heading] = requestCore
		}
	}
	return table, nil
}

// requestAt returns the output requests of a header at a position.
func (n *Network) requestAt(header, position uint32) uint32 {
	return n.routes.at(header, position, &n.format)
}

func (t *routeTable) at(header, position uint32, f *format) uint32 {
	difference := header ^ position
	index := header&(goesNorth|goesWest) + bit(difference&f.yMask != 0)*rowDiffers + bit(difference&f.xMask != 0)*columnDiffers
	return uint32(t[index%headings])
}
