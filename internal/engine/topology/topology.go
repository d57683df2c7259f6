// Package topology is the shape of a chip: where its cells and IO cells are, how
// far apart, which are linked, and which ways a routing rule allows between them.
package topology

import (
	"fmt"

	"github.com/ccasim/ccasim/configs"
)

// Point is a position. (0, 0) is the north-west compute cell.
type Point struct{ X, Y int }

func (p Point) String() string { return fmt.Sprintf("(%d, %d)", p.X, p.Y) }

// Axis is the positions along one side of the chip.
type Axis struct {
	Length int
	Ring   bool // the last position is linked to the first
}

// Offset returns the signed steps from one position to another. On a ring it is
// the shorter way round and, in a tie, the way that does not wrap.
func (a Axis) Offset(from, to int) int {
	switch offset := to - from; {
	case a.Ring && 2*offset > a.Length:
		return offset - a.Length
	case a.Ring && 2*offset < -a.Length:
		return offset + a.Length
	default:
		return offset
	}
}

// Distance returns the steps between two positions.
func (a Axis) Distance(from, to int) int {
	offset := a.Offset(from, to)
	return max(offset, -offset)
}

// move returns the position so many steps away, if there is one.
func (a Axis) move(from, steps int) (to int, ok bool) {
	if to = from + steps; a.Ring {
		to = (to + a.Length) % a.Length
	}
	return to, to >= 0 && to < a.Length
}

// Grid is the compute cells of a chip. Cell (x, y) has the id y·width + x.
type Grid struct {
	X, Y    Axis
	express int // the length of express links, or 0
	sides   configs.Sides
}

// Of returns the grid that a configuration describes.
func Of(config configs.Config) Grid {
	torus := config.Network.Topology == configs.Torus
	return Grid{X: Axis{config.Chip.Width, torus}, Y: Axis{config.Chip.Height, torus}, express: config.Network.Express, sides: config.IO.Sides}
}

// Cells returns the number of compute cells.
func (g Grid) Cells() int { return g.X.Length * g.Y.Length }

// Torus reports whether rows and columns are rings.
func (g Grid) Torus() bool { return g.X.Ring }

// Point returns where a compute cell is.
func (g Grid) Point(cell int) Point { return Point{cell % g.X.Length, cell / g.X.Length} }

// Cell returns the id of the compute cell at a point.
func (g Grid) Cell(at Point) int { return at.Y*g.X.Length + at.X }

// Distance returns the steps between two compute cells.
func (g Grid) Distance(from, to int) int {
	a, b := g.Point(from), g.Point(to)
	return g.X.Distance(a.X, b.X) + g.Y.Distance(a.Y, b.Y)
}

// Hops returns the links that a message crosses between two compute cells.
func (g Grid) Hops(from, to int) int {
	a, b := g.Point(from), g.Point(to)
	across, down := g.X.Distance(a.X, b.X), g.Y.Distance(a.Y, b.Y)
	if g.express == 0 {
		return across + down
	}
	return across/g.express + across%g.express + down/g.express + down%g.express
}

// Ports returns how many ports a router has.
func (g Grid) Ports() int {
	if g.express > 0 {
		return 2 * Sides
	}
	return Sides
}

// Wraps reports whether a plain port leads over the edge of the chip, as the link that closes a ring does.
func (g Grid) Wraps(from Point, p Port) bool {
	x, y := from.X+p.step().X, from.Y+p.step().Y
	return x < 0 || x >= g.X.Length || y < 0 || y >= g.Y.Length
}

// Neighbour returns the compute cell that a port leads to, if there is one.
func (g Grid) Neighbour(cell int, p Port) (neighbour int, ok bool) {
	from, step := g.Point(cell), p.step()
	if p.Express() {
		step = Point{step.X * g.express, step.Y * g.express}
	}
	x, okX := g.X.move(from.X, step.X)
	y, okY := g.Y.move(from.Y, step.Y)
	return g.Cell(Point{x, y}), okX && okY
}

// IOCell is a cell outside the grid that only sends, over one link.
type IOCell struct {
	At      Point
	Port    Port // toward the chip
	Gateway int  // the compute cell that the link ends at
}

// IOCells returns the IO cells by number: along the top, along the bottom, down the west side and down the east side.
func (g Grid) IOCells() (cells []IOCell) {
	add := func(at Point, inward Port) {
		step := inward.step()
		cells = append(cells, IOCell{at, inward, g.Cell(Point{at.X + step.X, at.Y + step.Y})})
	}
	for x := range g.X.Length {
		add(Point{x, -1}, South)
	}
	for x := 0; x < g.X.Length && g.sides != configs.North; x++ {
		add(Point{x, g.Y.Length}, North)
	}
	for y := 0; y < g.Y.Length && g.sides == configs.AllSides; y++ {
		add(Point{-1, y}, East)
	}
	for y := 0; y < g.Y.Length && g.sides == configs.AllSides; y++ {
		add(Point{g.X.Length, y}, West)
	}
	return cells
}
