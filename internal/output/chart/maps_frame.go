package chart

import (
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// This file draws what locates a cell on a map. In each function, cell is the size of one on the page.

// drawBorders edges its dark lines with white, so that they show on every shade.
func (m Maps) drawBorders(c draw.Canvas, cell vg.Point) {
	var path vg.Path
	for x := m.TileWidth; x > 0 && x < m.Width; x += m.TileWidth {
		path = appendLine(path, vg.Point{X: c.Min.X + cell.X*vg.Length(x), Y: c.Min.Y}, vg.Point{Y: c.Size().Y})
	}
	for y := m.TileHeight; y > 0 && y < m.Height; y += m.TileHeight {
		path = appendLine(path, vg.Point{X: c.Min.X, Y: c.Max.Y - cell.Y*vg.Length(y)}, vg.Point{X: c.Size().X})
	}
	if path != nil {
		width := min(0.7, cell.X*vg.Length(m.TileWidth)/30, cell.Y*vg.Length(m.TileHeight)/30)
		c.SetLineStyle(stroke(0xff, 2.5*width))
		c.Stroke(path)
		c.SetLineStyle(stroke(ink, width))
		c.Stroke(path)
	}
	c.SetLineStyle(stroke(muted, 0.5))
	c.Stroke(c.Path())
}

func appendLine(path vg.Path, from, by vg.Point) vg.Path {
	path.Move(from)
	path.Line(from.Add(by))
	return path
}

// drawCoordinates numbers as many columns and rows as have room, and has a tick for every one if they can be counted.
func (m Maps) drawCoordinates(c draw.Canvas, cell vg.Point) {
	const countable = 3
	var ticks vg.Path
	side := func(count int, first, next, outward vg.Point, labelRoom vg.Length, style draw.TextStyle) {
		every := 1
		for vg.Length(every)*length(next) < labelRoom && every < count {
			every *= 2 // chips and dies tend to be powers of two
		}
		for i := range count {
			if at := first.Add(next.Scale(vg.Length(i))); i%every == 0 {
				ticks = appendLine(ticks, at, outward.Scale(3))
				c.FillText(style, at.Add(outward.Scale(4)), strconv.Itoa(i))
			} else if length(next) >= countable {
				ticks = appendLine(ticks, at, outward.Scale(1.5))
			}
		}
	}
	below, beside := lettering(smallSize, ink), lettering(smallSize, ink)
	below.XAlign, below.YAlign, beside.XAlign, beside.YAlign = draw.XCenter, draw.YTop, draw.XRight, -0.4
	side(m.Width, vg.Point{X: c.Min.X + cell.X/2, Y: c.Min.Y}, vg.Point{X: cell.X}, vg.Point{Y: -1}, below.Width(strconv.Itoa(m.Width-1))+6, below)
	side(m.Height, vg.Point{X: c.Min.X, Y: c.Max.Y - cell.Y/2}, vg.Point{Y: -cell.Y}, vg.Point{X: -1}, smallSize+4, beside)
	c.SetLineStyle(stroke(muted, 0.5))
	c.Stroke(ticks)
}

// drawAxisNames names the coordinates below the last row of panels, and beside the first column.
func (m Maps) drawAxisNames(c draw.Canvas, panels []vg.Rectangle) {
	level := lettering(tickSize, ink)
	level.XAlign = draw.XCenter
	upright := level
	upright.Rotation = math.Pi / 2
	numbers := lettering(smallSize, ink).Width(strconv.Itoa(m.Height - 1))
	for _, box := range panels {
		centre := box.Min.Add(box.Max).Scale(0.5)
		if box.Min.Y == panels[len(panels)-1].Min.Y {
			c.FillText(level, vg.Point{X: centre.X, Y: box.Min.Y - belowPanel - axisNameRoom + 3}, m.Across)
		}
		if box.Min.X == panels[0].Min.X {
			c.FillText(upright, vg.Point{X: box.Min.X - numbers - 8, Y: centre.Y}, m.Down)
		}
	}
}
