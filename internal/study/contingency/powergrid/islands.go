package powergrid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// connectivity returns the buses of each island, and for each branch whether
// its loss would make another. It is Tarjan's search for bridges.
func (g *Grid) connectivity() (islands [][]int, splits []bool) {
	touching := make([][]int, len(g.Buses))
	for i, b := range g.inService() {
		for _, bus := range b.Ends {
			touching[bus] = append(touching[bus], i)
		}
	}
	splits = make([]bool, len(g.Branches))
	order := make([]int, len(g.Buses)) // within the island, from 1
	var island []int
	// visit returns the earliest bus that can be reached without going back over via.
	var visit func(bus, via int) (earliest int)
	visit = func(bus, via int) (earliest int) {
		island = append(island, bus)
		order[bus], earliest = len(island), len(island)
		for _, i := range touching[bus] {
			switch other := g.Branches[i].Ends[0] + g.Branches[i].Ends[1] - bus; {
			case order[other] == 0:
				reach := visit(other, i)
				splits[i], earliest = reach > order[bus], min(earliest, reach)
			case i != via:
				earliest = min(earliest, order[other])
			}
		}
		return earliest
	}
	for bus := range g.Buses {
		if order[bus] == 0 {
			island = nil
			visit(bus, -1)
			islands = append(islands, island)
		}
	}
	return islands, splits
}

// describeIslands describes the islands for a message. It returns "" for a grid in one piece.
func (g *Grid) describeIslands() string {
	const mostNamed = 5
	islands, _ := g.connectivity()
	if len(islands) < 2 {
		return ""
	}
	smallest := slices.MinFunc(islands, func(a, b []int) int { return len(a) - len(b) })
	slices.Sort(smallest)
	var names []string
	for _, bus := range smallest[:min(len(smallest), mostNamed)] {
		names = append(names, g.Buses[bus])
	}
	which := "bus " + names[0]
	if len(names) > 1 {
		which = "buses " + strings.Join(names, ", ")
	}
	if more := len(smallest) - len(names); more > 0 {
		which += " and " + digits.Count(more) + " more"
	}
	return fmt.Sprintf("the grid is split into %d islands, and the smallest is %s", len(islands), which)
}
