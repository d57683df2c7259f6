package topology

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

func gridOf(width, height int, shape configs.Topology) Grid {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.Network.Topology = width, height, shape
	return Of(config)
}

func TestAnOffsetIsTheShorterWayAndATieDoesNotWrap(t *testing.T) {
	line, even, odd := Axis{6, false}, Axis{6, true}, Axis{5, true}
	for _, c := range []struct {
		axis           Axis
		from, to, want int
	}{
		{line, 0, 5, 5}, {line, 5, 0, -5}, {line, 2, 2, 0},
		{even, 0, 5, -1}, {even, 5, 0, 1}, {even, 0, 4, -2}, {even, 1, 3, 2},
		{even, 0, 3, 3}, {even, 2, 5, 3}, {even, 3, 0, -3}, {even, 5, 2, -3}, // ties
		{Axis{2, true}, 0, 1, 1}, {Axis{2, true}, 1, 0, -1}, // ties
		{odd, 0, 2, 2}, {odd, 0, 3, -2}, {odd, 3, 0, 2}, {Axis{1, true}, 0, 0, 0},
	} {
		if got := c.axis.Offset(c.from, c.to); got != c.want {
			t.Errorf("%+v: the offset from %d to %d is %d, want %d", c.axis, c.from, c.to, got, c.want)
		}
	}
}

func TestNeighbours(t *testing.T) {
	const none = -1
	mesh, torus := gridOf(4, 3, configs.Mesh), gridOf(4, 3, configs.Torus)
	for _, c := range []struct {
		grid Grid
		cell int
		want [Sides]int // west, north, east, south
	}{
		{mesh, 5, [Sides]int{4, 1, 6, 9}},
		{mesh, 0, [Sides]int{none, none, 1, 4}},
		{mesh, 11, [Sides]int{10, 7, none, none}},
		{mesh, 4, [Sides]int{none, 0, 5, 8}},
		{torus, 0, [Sides]int{3, 8, 1, 4}},
		{torus, 11, [Sides]int{10, 7, 8, 3}},
	} {
		for p := range Port(Sides) {
			got, ok := c.grid.Neighbour(c.cell, p)
			if !ok {
				got = none
			} else if back, _ := c.grid.Neighbour(got, p.Opposite()); back != c.cell {
				t.Errorf("%+v: the %v link of cell %d leads back to %d", c.grid, p, c.cell, back)
			}
			if got != c.want[p] {
				t.Errorf("%+v: %v of cell %d is %d, want %d", c.grid, p, c.cell, got, c.want[p])
			}
		}
	}
}

// hopsFrom is a breadth-first search over a grid's links.
func hopsFrom(g Grid, source int) map[int]int {
	hops := map[int]int{source: 0}
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		for p := range Port(Sides) {
			next, linked := g.Neighbour(queue[0], p)
			if _, seen := hops[next]; linked && !seen {
				hops[next], queue = hops[queue[0]]+1, append(queue, next)
			}
		}
	}
	return hops
}

func TestDistancesAndNearerPortsFollowTheLinks(t *testing.T) {
	for _, g := range []Grid{gridOf(5, 4, configs.Mesh), gridOf(5, 4, configs.Torus), gridOf(1, 2, configs.Torus)} {
		for to := range g.Cells() {
			hops := hopsFrom(g, to)
			for from := range g.Cells() {
				headings := g.Headings()
				nearer := headings.Nearer(g.Point(from), g.Point(to))
				if got := g.Distance(from, to); got != hops[from] || (nearer == 0) != (from == to) {
					t.Errorf("%+v: from %d to %d is %d hops by ports %04b, want %d hops", g, from, to, got, nearer, hops[from])
				}
				for ; nearer != 0; nearer = nearer.Rest() {
					if next, ok := g.Neighbour(from, nearer.First()); !ok || hops[next] != hops[from]-1 {
						t.Errorf("%+v: %v of %d is no nearer to %d", g, nearer.First(), from, to)
					}
				}
			}
		}
	}
}

func TestIOCellsRunAlongTheTopAndThenTheBottom(t *testing.T) {
	want := []IOCell{{Point{0, -1}, South, 0}, {Point{1, -1}, South, 1}, {Point{0, 3}, North, 4}, {Point{1, 3}, North, 5}}
	for _, shape := range []configs.Topology{configs.Mesh, configs.Torus} {
		if got := gridOf(2, 3, shape).IOCells(); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", shape, got, want)
		}
	}
}

func TestCircle(t *testing.T) {
	east, south, west, north := East.Bit(), South.Bit(), West.Bit(), North.Bit()
	for name, c := range map[string]struct {
		shape configs.Topology
		ports map[int]Ports
		want  []Point
	}{
		"a rectangle":  {configs.Mesh, map[int]Ports{0: east, 1: east, 2: east, 3: south, 7: west, 6: west, 5: north}, []Point{{1, 0}, {3, 0}, {3, 1}, {1, 1}}},
		"an open path": {configs.Mesh, map[int]Ports{0: east, 1: south, 5: west}, nil},
		"face to face": {configs.Mesh, map[int]Ports{0: east, 1: west}, nil},
		"a ring":       {configs.Torus, map[int]Ports{4: east, 5: east, 6: east, 7: east}, []Point{{0, 1}}},
	} {
		if got := gridOf(4, 4, c.shape).Circle(func(cell int) Ports { return c.ports[cell] }); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
