package topology

// Circle finds a closed path that keeps to the given ports of each cell and never turns back.
// It returns the cells at which the path turns, or one cell of a straight ring; nil if there is no such path.
func (g Grid) Circle(ports func(cell int) Ports) []Point {
	search := circleSearch{grid: g, ports: ports, depths: map[exit]int{}}
	for cell := range g.Cells() {
		if circle := search.from(cell, ports(cell)); circle != nil {
			return g.corners(circle)
		}
	}
	return nil
}

// exit is a link, by the cell and port that it starts from.
type exit struct {
	cell int
	port Port
}

// circleSearch goes depth first.
type circleSearch struct {
	grid   Grid
	ports  func(cell int) Ports
	path   []exit
	depths map[exit]int // of each exit on the path; -1 for one that leads to no circle
}

func (s *circleSearch) from(cell int, ports Ports) []exit {
	for ; ports != 0; ports = ports.Rest() {
		out := exit{cell, ports.First()}
		next, ok := s.grid.Neighbour(cell, out.port)
		depth, seen := s.depths[out]
		if seen && depth >= 0 {
			return s.path[depth:]
		} else if seen || !ok {
			continue
		}
		s.depths[out], s.path = len(s.path), append(s.path, out)
		back := out.port.Opposite() % Sides
		if circle := s.from(next, s.ports(next)&^back.Bit()&^(back+Sides).Bit()); circle != nil {
			return circle
		}
		s.depths[out], s.path = -1, s.path[:len(s.path)-1]
	}
	return nil
}

func (g Grid) corners(circle []exit) (corners []Point) {
	before := circle[len(circle)-1]
	for _, out := range circle {
		if out.port%Sides != before.port%Sides {
			corners = append(corners, g.Point(out.cell))
		}
		before = out
	}
	if corners == nil {
		return []Point{g.Point(circle[0].cell)}
	}
	return corners
}
