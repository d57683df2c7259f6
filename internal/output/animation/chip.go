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
	rows     int
	pitch    image.Point
	ioHeight int
	ioGap    int // between an IO row and the compute cells
	blockGap int // between blocks
}

func newChipView(c canvas, grid film.Grid) chipView {
	const thinnest, largestBlock = 72, 96
	v := chipView{rows: grid.Rows, ioGap: c.px(4)}
	side := c.px(chipSide)
	rowsRoom := side - 2*v.ioGap
	pitch := min(side/grid.Columns, rowsRoom/(grid.Rows+2), (rowsRoom-2*c.px(8))/grid.Rows, c.px(largestBlock))
	pitch = max(pitch, 1)
	v.ioHeight = max(pitch, c.px(8))
	// A long, thin chip is stretched across so that it can be seen.
	v.pitch = image.Pt(max(pitch, c.px(thinnest)/grid.Columns), max(pitch, c.px(thinnest)/(grid.Rows+2)))
	if pitch >= 6 {
		v.blockGap = max(1, pitch/16)
	}
	size := image.Pt(grid.Columns*v.pitch.X, grid.Rows*v.pitch.Y+2*(v.ioHeight+v.ioGap))
	corner := c.at(chipLeft, chipTop).Add(image.Pt(side, side).Sub(size).Div(2))
	v.bounds = image.Rectangle{corner, corner.Add(size)}
	return v
}

// block counts rows from the top IO row.
func (v chipView) block(column, row int) image.Rectangle {
	top, height := v.ioHeight+v.ioGap+(row-1)*v.pitch.Y, v.pitch.Y
	switch row {
	case 0:
		top, height = 0, v.ioHeight
	case v.rows + 1:
		top, height = top+v.ioGap, v.ioHeight
	}
	return image.Rect(column*v.pitch.X, top, (column+1)*v.pitch.X-v.blockGap, top+height-v.blockGap).Add(v.bounds.Min)
}
