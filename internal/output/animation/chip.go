package animation

import (
	"image"

	"github.com/ccasim/ccasim/internal/output/film"
)

// maxBlocks is how many blocks fit along a side of the chip, at two pixels each.
func maxBlocks(size int) int {
	const ioRows = 24 // with their gaps
	return (chipSide - ioRows) * size / DefaultSize / 2
}

// chipView places a grid's blocks, each a whole number of pixels.
type chipView struct {
	bounds   image.Rectangle
	grid     film.Grid
	pitch    image.Point
	ioHeight int
	ioGap    int // between an IO row and the compute cells
	ioWidth  int // of the west and east IO columns, each with its gap; 0 if there are none
	blockGap int // between blocks
}

func newChipView(c canvas, grid film.Grid) chipView {
	const thinnest, largestBlock = 72, 96
	v := chipView{grid: grid, ioGap: c.px(4)}
	side := c.px(chipSide)
	rowsRoom := side - 2*v.ioGap
	pitch := min(side/grid.Columns, rowsRoom/(grid.Rows+2), (rowsRoom-2*c.px(8))/grid.Rows, c.px(largestBlock))
	if grid.WestEast {
		pitch = min(pitch, rowsRoom/(grid.Columns+2), (rowsRoom-2*c.px(8))/grid.Columns)
	}
	pitch = max(pitch, 1)
	v.ioHeight = max(pitch, c.px(8))
	if grid.WestEast {
		v.ioWidth = v.ioHeight + v.ioGap
	}
	// A long, thin chip is stretched across so that it can be seen.
	v.pitch = image.Pt(max(pitch, c.px(thinnest)/grid.Columns), max(pitch, c.px(thinnest)/(grid.Rows+2)))
	if pitch >= 6 {
		v.blockGap = max(1, pitch/16)
	}
	size := image.Pt(grid.Columns*v.pitch.X+2*v.ioWidth, grid.Rows*v.pitch.Y+2*(v.ioHeight+v.ioGap))
	if grid.NoSouth {
		size.Y -= v.ioHeight + v.ioGap
	}
	corner := c.at(chipLeft, chipTop).Add(image.Pt(side, side).Sub(size).Div(2))
	v.bounds = image.Rectangle{corner, corner.Add(size)}
	return v
}

// block counts rows from the top IO row. The west IO column is column -1.
func (v chipView) block(column, row int) image.Rectangle {
	top, height := v.ioHeight+v.ioGap+(row-1)*v.pitch.Y, v.pitch.Y
	switch row {
	case 0:
		top, height = 0, v.ioHeight
	case v.grid.Rows + 1:
		top, height = top+v.ioGap, v.ioHeight
	}
	left, width := v.ioWidth+column*v.pitch.X, v.pitch.X
	switch column {
	case -1:
		left, width = 0, v.ioHeight
	case v.grid.Columns:
		left, width = left+v.ioGap, v.ioHeight
	}
	return image.Rect(left, top, left+width-v.blockGap, top+height-v.blockGap).Add(v.bounds.Min)
}

// nth returns the place of a frame's ith block. It is empty for an IO row that the chip lacks.
func (v chipView) nth(i int) image.Rectangle {
	columns, rows := v.grid.Columns, v.grid.Rows
	if beside := i - columns*(rows+2); beside >= 0 {
		return v.block(beside/rows*(columns+1)-1, 1+beside%rows)
	}
	if v.grid.NoSouth && i/columns > rows {
		return image.Rectangle{}
	}
	return v.block(i%columns, i/columns)
}

// dieBorders returns the lines between dies, unless they would hide the cells.
func (v chipView) dieBorders() (lines []image.Rectangle) {
	const leastApart = 8 // pixels
	g := v.grid
	cells, thickness := v.block(0, 1).Union(v.block(g.Columns-1, g.Rows)), max(v.blockGap, 1)
	for x := g.DieWidth; g.DieWidth*v.pitch.X >= leastApart*g.BlockWidth && x < g.Width; x += g.DieWidth {
		at := cells.Min.X + x*v.pitch.X/g.BlockWidth
		lines = append(lines, image.Rect(at-thickness, cells.Min.Y, at, cells.Max.Y))
	}
	for y := g.DieHeight; g.DieHeight*v.pitch.Y >= leastApart*g.BlockHeight && y < g.Height; y += g.DieHeight {
		at := cells.Min.Y + y*v.pitch.Y/g.BlockHeight
		lines = append(lines, image.Rect(cells.Min.X, at-thickness, cells.Max.X, at))
	}
	return lines
}
