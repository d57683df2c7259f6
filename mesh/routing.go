package mesh

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/textio/suggest"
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

// rules are the values of network.routing.
func rules() map[string]Rule {
	return map[string]Rule{"yx": yx, "xy": xy, "west-first": westFirst}
}

// prefer returns the directions of nearer that are in first, or else all of them.
func prefer(first, nearer Directions) Directions {
	if nearer&first != 0 {
		return nearer & first
	}
	return nearer
}

// routeTable is a rule worked out for every case. The index is a head's goesNorth
// and goesWest bits, with rowDiffers and columnDiffers.
type routeTable [headings]uint8

const (
	headings      = 16
	rowDiffers    = 1 << 2
	columnDiffers = 1 << 3
)

func tabulate(network configs.Network, rule Rule) (routeTable, error) {
	if rule == nil {
		if rule = rules()[network.Routing]; rule == nil {
			hint := suggest.Hint(network.Routing, slices.Sorted(maps.Keys(rules())))
			return routeTable{}, fmt.Errorf("network.routing: unknown rule %q%s", network.Routing, hint)
		}
	}
	table, err := tableOf(rule)
	if err != nil {
		return table, err
	}
	if network.Topology == configs.Torus && !table.dimensionOrdered() {
		return table, fmt.Errorf("network.routing %q could deadlock on a torus; use yx or xy", network.Routing)
	}
	return table, nil
}

func tableOf(rule Rule) (table routeTable, err error) {
	for i := range table {
		var nearer Directions
		if i&rowDiffers != 0 {
			nearer |= [...]Directions{South, North}[bit(i&goesNorth != 0)]
		}
		if i&columnDiffers != 0 {
			nearer |= [...]Directions{East, West}[bit(i&goesWest != 0)]
		}
		if nearer == 0 {
			table[i] = requestCore
			continue
		}
		allowed := rule(nearer)
		if allowed == 0 || allowed&^nearer != 0 {
			return table, fmt.Errorf("the routing rule must choose among the directions %04b, but returns %04b", nearer, allowed)
		}
		table[i] = uint8(allowed) << requestShift
	}
	return table, nil
}

func (t *routeTable) dimensionOrdered() bool {
	rowsFirst, _ := tableOf(yx)
	columnsFirst, _ := tableOf(xy)
	return *t == rowsFirst || *t == columnsFirst
}

// requestAt returns the outputs that a head may take at a place.
func (n *Network) requestAt(header, position uint32) uint32 {
	return n.routes.at(header, position, &n.format)
}

func (t *routeTable) at(header, position uint32, f *format) uint32 {
	difference := header ^ position
	index := header&(goesNorth|goesWest) + bit(difference&f.yMask != 0)*rowDiffers + bit(difference&f.xMask != 0)*columnDiffers
	return uint32(t[index%headings])
}
