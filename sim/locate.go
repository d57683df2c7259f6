package sim

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/cell"
)

// CellOf returns the id of the cell that holds an object.
func (c *Chip) CellOf(object action.Address) int { return c.cells.CellOf(cell.Address(object)) }
