package policies

import "math"

// Products in this file are converted before they are added, because some hosts would
// otherwise fuse the two operations, round differently and choose other cells.

const (
	refinePasses = 3
	refineTries  = 8 // each is a neighbour's cell and one nearby
	// The hops that a unit of work, or an edge, costs in a cell with the mean work or the mean number of
	// vertices. Both rise with the square of the cell's share. Higher prices trade energy for time.
	workPrice, crowdPrice = 40, 2
)

// refine moves each member in turn to the cheapest of a few cells. A cell costs the length of the member's edges from
// there, and a price for the work that it has in the same periods. So a community that is busy at one time spreads out.
func (l *layout) refine(g *group) {
	for i := range g.members {
		l.count(g, &g.members[i], 1)
	}
	lengths := [2][]int{make([]int, l.size[0]), make([]int, l.size[1])}
	for range refinePasses {
		for _, i := range l.random.Perm(len(g.members)) {
			m := &g.members[i]
			l.count(g, m, -1)
			l.measure(m, lengths)
			x, y := l.cheapest(g, m, lengths)
			l.put(m.vertex, x, y)
			l.count(g, m, 1)
		}
	}
}

// count adds a member to its cell's totals or, with a sign of -1, takes it out.
func (l *layout) count(g *group, m *member, sign int) {
	cell := l.cells[m.vertex]
	l.vertices[cell] += sign
	for p, work := range m.work {
		g.work[cell*g.periods+p] += float32(float32(sign) * work * g.perUnit[p])
	}
}

// measure sets, for each column and each row, the summed distance along that axis to a member's neighbours.
func (l *layout) measure(m *member, lengths [2][]int) {
	for axis, line := range lengths {
		clear(line)
		length, passed := 0, 0
		for _, neighbour := range m.neighbours {
			at := int(l.at[neighbour][axis])
			line[at]++
			length += at
		}
		for i, here := range line {
			line[i] = length
			passed += here
			length += 2*passed - len(m.neighbours)
		}
	}
}

// cheapest never gives a cell that has more than one and a half times the mean number of vertices.
func (l *layout) cheapest(g *group, m *member, lengths [2][]int) (bestX, bestY int) {
	none, most := float32(math.Inf(1)), l.placed*3/2/len(l.vertices)
	least := none
	try := func(x, y int) {
		cell := y*l.size[0] + x
		if x < 0 || y < 0 || x >= l.size[0] || y >= l.size[1] || l.vertices[cell] > most {
			return
		}
		if cost := float32(lengths[0][x]+lengths[1][y]) + l.price(g, m, cell); cost < least {
			bestX, bestY, least = x, y, cost
		}
	}
	x, y := int(l.at[m.vertex][0]), int(l.at[m.vertex][1])
	try(x, y)
	for reach := 1; reach <= refineTries; reach++ {
		try(x+l.random.IntN(2*reach+1)-reach, y+l.random.IntN(2*reach+1)-reach)
		if len(m.neighbours) > 0 {
			at := l.at[m.neighbours[l.random.IntN(len(m.neighbours))]]
			try(int(at[0]), int(at[1]))
		}
	}
	for least == none {
		try(l.random.IntN(l.size[0]), l.random.IntN(l.size[1]))
	}
	return bestX, bestY
}

func (l *layout) price(g *group, m *member, cell int) float32 {
	crowd := float32(l.vertices[cell]*len(l.vertices)) / float32(max(l.placed, len(l.vertices)))
	price := float32(crowdPrice * crowd * crowd * float32(len(m.neighbours)+1))
	for p, work := range m.work {
		share := g.work[cell*g.periods+p] + float32(work/2*g.perUnit[p]) // halfway through adding the member
		price += float32(workPrice * work * share * share)
	}
	return price
}
