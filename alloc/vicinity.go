package alloc

import "github.com/ccasim/ccasim/configs"

// vicinity chooses among the cells within a number of hops, listed by ascending
// id. It counts them row by row, since a list for each cell could fill the host.
type vicinity struct {
	columns, rows axis
	radius        int
}

func newVicinity(config configs.Config) vicinity {
	wraps := config.Network.Topology == configs.Torus
	return vicinity{axis{config.Chip.Width, wraps}, axis{config.Chip.Height, wraps}, config.Alloc.Radius}
}

func (v vicinity) choose(cell int, random uint64) int {
	x, y := cell%v.columns.size, cell/v.columns.size
	rows := v.rows.around(y, v.radius)
	inRow := func(row int) span { return v.columns.around(x, v.radius-v.rows.distance(y, row)) }
	candidates := 0
	for i := range rows.count {
		candidates += inRow(rows.at(i)).count
	}
	chosen := int(random % uint64(candidates))
	for i := 0; ; i++ {
		row := rows.at(i)
		columns := inRow(row)
		if chosen < columns.count {
			return row*v.columns.size + columns.at(chosen)
		}
		chosen -= columns.count
	}
}

// axis is the positions along one side of the chip.
type axis struct {
	size  int
	wraps bool
}

func (a axis) distance(from, to int) int {
	straight := max(from-to, to-from)
	if a.wraps {
		return min(straight, a.size-straight)
	}
	return straight
}

// span is count positions in a row from first, of which the last few may have
// wrapped round to 0.
type span struct{ first, count, wrapped int }

func (a axis) around(centre, reach int) span {
	if !a.wraps {
		first := max(centre-reach, 0)
		return span{first: first, count: min(centre+reach, a.size-1) - first + 1}
	}
	count := 2*reach + 1
	if count >= a.size {
		return span{count: a.size}
	}
	first := (centre - reach + a.size) % a.size
	return span{first, count, max(first+count-a.size, 0)}
}

// at returns the ith position in ascending order.
func (s span) at(i int) int {
	if i < s.wrapped {
		return i
	}
	return s.first + i - s.wrapped
}
