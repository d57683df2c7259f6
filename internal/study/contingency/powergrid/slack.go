package powergrid

import (
	"errors"
	"fmt"
	"slices"
)

// busRole is what decides whether a bus can be a slack bus.
type busRole struct {
	kind      int
	generates bool // it has a generator in service
}

// chooseSlacks gives each island the bus that makes up its balance of power.
func (r *caseReader) chooseSlacks() error {
	islands, _ := r.connectivity()
	if len(islands) == 0 {
		return errNoSlack
	}
	for _, island := range islands {
		slices.Sort(island)
		if len(islands) > 1 && !slices.ContainsFunc(island, func(bus int) bool { return r.roles[bus].kind == slackBus }) {
			return fmt.Errorf("the grid is split into %d islands, and that of %s has no slack bus; put a branch to it in service, "+
				"give one of its buses the type 3, or give them all the type 4 (isolated)", len(islands), r.nameBuses(island))
		}
		slack, err := r.slackOf(island)
		if err != nil {
			return err
		}
		r.circuit.slacks = append(r.circuit.slacks, slack)
	}
	r.noteIslands()
	return nil
}

var errNoSlack = errors.New("the grid has no slack bus; give one bus the type 3")

// slackOf follows MATPOWER: a bus of type 3 counts only if it has a running generator, and
// failing that the first PV bus with one takes its place.
func (r *caseReader) slackOf(island []int) (int, error) {
	having := func(role busRole) []int {
		return slices.DeleteFunc(slices.Clone(island), func(bus int) bool { return r.roles[bus] != role })
	}
	slacks, idle, pv := having(busRole{slackBus, true}), having(busRole{slackBus, false}), having(busRole{pvBus, true})
	why := "no bus has the type 3"
	if len(idle) > 0 {
		why = fmt.Sprintf("the slack bus %s has no running generator", r.Buses[idle[0]])
	}
	note := func(format string, bus int) {
		r.Notes = append(r.Notes, r.Path+": "+why+fmt.Sprintf(format, r.Buses[bus]))
	}
	switch {
	case len(slacks) > 0 && len(idle) > 0:
		note(", so only bus %s is a slack bus, as in MATPOWER", slacks[0])
	case len(slacks) > 0:
	case len(pv) > 0:
		slacks = pv[:1]
		note(", so bus %s, the first PV bus with a running generator, is the slack bus, as in MATPOWER", pv[0])
	case len(idle) > 0:
		slacks = idle
		note(", and nor has any PV bus joined to it; bus %s makes up the balance all the same", idle[0])
	default:
		return 0, errNoSlack
	}
	if len(slacks) > 1 {
		return 0, fmt.Errorf("buses %s and %s both have the type 3; the power flow needs exactly one slack bus in each island",
			r.Buses[slacks[0]], r.Buses[slacks[1]])
	}
	return slacks[0], nil
}
