package alloc

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// vicinity chooses among the cells within a number of hops, listed by ascending
// id. It counts them row by row, since a list for each cell could fill the host's memory.
type vicinity struct {
	grid   topology.Grid
	radius int
}

func newVicinity(config configs.Config) vicinity {
	return vicinity{topology.Of(config), config.Alloc.Radius}
}

func (v vicinity) choose(cell int, random uint64) int {
	centre := v.grid.Point(cell)
	rows := around(v.grid.Y, centre.Y, v.radius)
	inRow := func(row int) span { return around(v.grid.X, centre.X, v.radius-v.grid.Y.Distance(centre.Y, row)) }
	candidates := 0
	for i := range rows.count {
		candidates += inRow(rows.at(i)).count
	}
	chosen := int(random % uint64(candidates))
	for i := 0; ; i++ {
		row := rows.at(i)
		columns := inRow(row)
		if chosen < columns.count {
			return v.grid.Cell(topology.Point{X: columns.at(chosen), Y: row})
		}
		chosen -= columns.count
	}
}

// span is count consecutive positions, starting at first. On a ring, wrapped is how
// many of them lie past the end, and so start again at 0.
type span struct{ first, count, wrapped int }

// around returns the positions of an axis that are at most reach steps from the centre.
func around(a topology.Axis, centre, reach int) span {
	if !a.Ring {
		first := max(centre-reach, 0)
		return span{first: first, count: min(centre+reach, a.Length-1) - first + 1}
	}
	count := 2*reach + 1
	if count >= a.Length {
		return span{count: a.Length}
	}
	first := (centre - reach + a.Length) % a.Length
	return span{first, count, max(first+count-a.Length, 0)}
}

// at returns the ith position in ascending order.
func (s span) at(i int) int {
	if i < s.wrapped {
		return i
	}
	return s.first + i - s.wrapped
}
