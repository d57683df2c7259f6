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

// noteIslands tells the user if the grid is not in one piece.
func (g *Grid) noteIslands() {
	if islands, _ := g.connectivity(); len(islands) > 1 {
		smallest := slices.MinFunc(islands, func(a, b []int) int { return len(a) - len(b) })
		slices.Sort(smallest)
		g.Notes = append(g.Notes, fmt.Sprintf("%s: the grid is split into %d islands, and the smallest is %s; only paths within an island count",
			g.Path, len(islands), g.nameBuses(smallest)))
	}
}

// nameBuses names the first few for a message.
func (g *Grid) nameBuses(buses []int) string {
	const mostNamed = 5
	var names []string
	for _, bus := range buses[:min(len(buses), mostNamed)] {
		names = append(names, g.Buses[bus])
	}
	which := "bus " + names[0]
	if len(names) > 1 {
		which = "buses " + strings.Join(names, ", ")
	}
	if more := len(buses) - len(names); more > 0 {
		which += " and " + digits.Count(more) + " more"
	}
	return which
}
