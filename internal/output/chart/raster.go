package chart

import (
	"image"
	"math"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// rasterCanvas is a [vg.Canvas] for PNG. Gonum's own is too slow for figures that every run draws.
type rasterCanvas struct {
	graphicsState
	picture
	outline raster.Rasterizer
	glyphs  glyphCache
}

// reset makes the canvas blank, and keeps its storage.
func (c *rasterCanvas) reset(size vg.Point, pixelsPerUnit float64) {
	scale := vg.Length(pixelsPerUnit)
	pixels := nearestPixel(size.Scale(scale))
	c.picture.reset(pixels)
	c.outline.SetBounds(pixels.X, pixels.Y)
	c.graphicsState = graphicsState{}
	c.outline.UseNonZeroWinding = true
	c.origin, c.across, c.up = vg.Point{Y: vg.Length(pixels.Y)}, vg.Point{X: scale}, vg.Point{Y: -scale}
}

func nearestPixel(p vg.Point) image.Point {
	return image.Pt(int(math.Round(float64(p.X))), int(math.Round(float64(p.Y))))
}

func subpixel(p vg.Point) fixed.Point26_6 {
	return fixed.Point26_6{X: fixed.Int26_6(p.X * 64), Y: fixed.Int26_6(p.Y * 64)}
}

func (c *rasterCanvas) paintOutline() {
	c.choose(c.color)
	c.outline.Rasterize(&c.picture)
	c.outline.Clear()
}

// Fill puts rectangles on whole pixels, which is both faster and sharper.
func (c *rasterCanvas) Fill(path vg.Path) {
	c.choose(c.color)
	for polygon := range c.polylines(path) {
		if box, ok := asBox(polygon); ok {
			c.fillBox(image.Rectangle{Min: nearestPixel(box.Min), Max: nearestPixel(box.Max)})
			continue
		}
		c.outline.Start(subpixel(polygon[len(polygon)-1]))
		for _, corner := range polygon {
			c.outline.Add1(subpixel(corner))
		}
	}
	c.paintOutline()
}

func (c *rasterCanvas) Stroke(path vg.Path) {
	const shortest = 0.2 // pixels; the direction of a shorter step is lost in rounding
	var steps raster.Path
	for line := range c.polylines(path) {
		for _, dash := range c.dashed(line) {
			last := dash[0]
			steps.Start(subpixel(last))
			for _, point := range dash[1:] {
				if length(point.Sub(last)) >= shortest {
					steps.Add1(subpixel(point))
					last = point
				}
			}
		}
	}
	c.outline.AddStroke(steps, fixed.Int26_6(c.scaled(c.width)*64), raster.ButtCapper, raster.BevelJoiner)
	c.paintOutline()
}

// dashed cuts a line into the pen's dashes.
func (c *rasterCanvas) dashed(line []vg.Point) (dashes [][]vg.Point) {
	if len(c.dashes) == 0 {
		return [][]vg.Point{line}
	}
	at, piece := line[0], []vg.Point{line[0]}
	count, left := 0, c.scaled(c.dashes[0]) // even pieces are dashes, and odd ones gaps
	for _, next := range line[1:] {
		for step := next.Sub(at); length(step) > left; step = next.Sub(at) {
			if at = at.Add(step.Scale(left / length(step))); count%2 == 0 {
				dashes = append(dashes, append(piece, at))
			}
			count++
			piece, left = []vg.Point{at}, c.scaled(c.dashes[count%len(c.dashes)])
		}
		piece, left, at = append(piece, next), left-length(next.Sub(at)), next
	}
	if count%2 == 0 {
		dashes = append(dashes, piece)
	}
	return dashes
}
