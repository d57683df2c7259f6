package topology

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// Rule is a routing rule that looks only at the one or two directions that bring
// a message nearer. It returns those of them that the message may take.
type Rule func(nearer Ports) Ports

// rules are the values of network.routing.
func rules() map[string]Rule {
	return map[string]Rule{"yx": yx, "xy": xy, "west-first": westFirst}
}

// RuleNames returns the names of the rules, sorted.
func RuleNames() []string { return slices.Sorted(maps.Keys(rules())) }

// yx goes north or south until the row is right, then west or east.
func yx(nearer Ports) Ports { return prefer(North.Bit()|South.Bit(), nearer) }

// xy goes west or east until the column is right, then north or south.
func xy(nearer Ports) Ports { return prefer(West.Bit()|East.Bit(), nearer) }

// westFirst makes every westward hop first, and then takes whichever way is free.
// No message ever turns west, so no circle of messages can wait on one another
// (Glass and Ni's turn model).
func westFirst(nearer Ports) Ports { return prefer(West.Bit(), nearer) }

// prefer returns the directions of nearer that are in first, or else all of them.
func prefer(first, nearer Ports) Ports {
	if nearer&first != 0 {
		return nearer & first
	}
	return nearer
}

// RouteTable is a rule worked out for every case. Its index is the directions that are nearer.
type RouteTable [1 << Sides]Ports

// Outputs returns the ports that a message may take: the directions that the rule allows, by express link if it can.
func (t *RouteTable) Outputs(nearer Ports) Ports {
	allowed := t[nearer%(1<<Sides)]
	if express := nearer & (allowed << Sides); express != 0 {
		return express
	}
	return allowed
}

// Routes returns the table of the rule that network.routing names or, if there is one, of a custom rule.
// The other names that the setting could have had are for the hint of an error.
func Routes(network configs.Network, custom Rule, otherNames ...string) (RouteTable, error) {
	rule := custom
	if rule == nil {
		if rule = rules()[network.Routing]; rule == nil {
			hint := suggest.Hint(network.Routing, append(RuleNames(), otherNames...))
			return RouteTable{}, fmt.Errorf("network.routing: unknown rule %q%s", network.Routing, hint)
		}
	}
	table, err := tabulate(rule)
	switch {
	case err != nil || network.Topology != configs.Torus || table.dimensionOrdered():
		return table, err
	case custom != nil:
		return table, errors.New("the custom routing rule could deadlock on a torus, where a message must finish one axis before it starts on the other")
	}
	return table, fmt.Errorf("network.routing %q could deadlock on a torus; use yx or xy", network.Routing)
}

func tabulate(rule Rule) (table RouteTable, err error) {
	for _, alongX := range []Ports{0, West.Bit(), East.Bit()} {
		for _, alongY := range []Ports{0, North.Bit(), South.Bit()} {
			nearer := alongX | alongY
			if nearer == 0 {
				continue
			}
			if table[nearer] = rule(nearer); table[nearer] == 0 || table[nearer]&^nearer != 0 {
				return table, fmt.Errorf("the routing rule must choose among the directions %04b, but returns %04b", uint8(nearer), uint8(table[nearer]))
			}
		}
	}
	return table, nil
}

func (t RouteTable) dimensionOrdered() bool {
	rowsFirst, _ := tabulate(yx)
	columnsFirst, _ := tabulate(xy)
	return t == rowsFirst || t == columnsFirst
}
