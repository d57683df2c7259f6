package policy

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// Point is a position. (0, 0) is the north-west compute cell.
type Point struct{ X, Y int }

// Chip is what a policy is made for. Compute cell (x, y) has the id y·width + x.
type Chip struct {
	Config configs.Config
	Seed   uint64
}

// Cells returns the number of compute cells.
func (c *Chip) Cells() int { return c.Config.Chip.Cells() }

// Point returns where a compute cell is.
func (c *Chip) Point(cell int) Point {
	return Point{cell % c.Config.Chip.Width, cell / c.Config.Chip.Width}
}

// Cell returns the id of the compute cell at a point.
func (c *Chip) Cell(at Point) int { return at.Y*c.Config.Chip.Width + at.X }

// Distance returns how many cells apart two compute cells are, along rows and columns. On a torus those wrap.
func (c *Chip) Distance(from, to int) int { return topology.Of(c.Config).Distance(from, to) }

// IOCells returns where the IO cells are, by number. Each is one step outside the grid.
func (c *Chip) IOCells() (points []Point) {
	for _, io := range topology.Of(c.Config).IOCells() {
		points = append(points, Point(io.At))
	}
	return points
}
