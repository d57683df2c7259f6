package chart

import (
	"fmt"
	"html"
	"math"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// svgCanvas is a [vg.Canvas] for SVG. It has no groups or scaling, so a drawing program shows each
// label's true size in points. Gonum's own is slow for the thousands of boxes of a heat map.
type svgCanvas struct {
	graphicsState
	text []byte
}

// newSVGCanvas takes the size in points, and writes over spare.
func newSVGCanvas(size vg.Point, pointsPerUnit float64, spare []byte) *svgCanvas {
	// Few viewers have Liberation Sans; Arial and Helvetica have the same widths.
	c := &svgCanvas{text: fmt.Appendf(spare[:0], `<?xml version="1.0"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%.5[1]gpt" height="%.5[2]gpt" viewBox="0 0 %.5[1]g %.5[2]g" font-family="Liberation Sans,Arial,Helvetica,sans-serif" stroke-linejoin="round">
`, size.X, size.Y)}
	c.origin.Y, c.across.X, c.up.Y = size.Y, vg.Length(pointsPerUnit), -vg.Length(pointsPerUnit)
	return c
}

// put adds some text, and numbers after it.
func (c *svgCanvas) put(text string, numbers ...vg.Length) {
	c.text = append(c.text, text...)
	for i, number := range numbers {
		if i > 0 {
			c.text = append(c.text, ' ')
		}
		c.text = appendDecimal(c.text, number)
	}
}

func (c *svgCanvas) putColor(attribute string) {
	c.text = fmt.Appendf(c.text, `" %s="#%02x%02x%02x`, attribute, c.color.R, c.color.G, c.color.B)
}

func (c *svgCanvas) putPath(path vg.Path) {
	c.put(`<path d="`)
	for line := range c.polylines(path) {
		if box, ok := asBox(line); ok {
			c.put("M", box.Min.X, box.Min.Y)
			c.put("H", box.Max.X)
			c.put("V", box.Max.Y)
			c.put("H", box.Min.X)
			c.put("Z")
			continue
		}
		c.put("M", line[0].X, line[0].Y)
		for _, point := range line[1:] {
			c.put("L", point.X, point.Y)
		}
	}
}

func (c *svgCanvas) Fill(path vg.Path) {
	c.putPath(path)
	c.putColor("fill")
	c.put("\"/>\n")
}

func (c *svgCanvas) Stroke(path vg.Path) {
	c.putPath(path)
	c.putColor("stroke")
	c.put(`" fill="none" stroke-width="`, c.scaled(c.width))
	if len(c.dashes) > 0 {
		c.put(`" stroke-dasharray="`, c.scaledDashes()...)
	}
	c.put("\"/>\n")
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	at = c.place(at)
	c.put(`<text x="`, at.X)
	c.put(`" y="`, at.Y)
	c.put(`" font-size="`, c.scaled(face.Font.Size))
	if face.Font.Weight == xfont.WeightBold {
		c.put(`" font-weight="bold`)
	}
	if radians := math.Atan2(float64(c.across.Y), float64(c.across.X)); radians != 0 {
		c.put(`" transform="rotate(`, vg.Length(radians*180/math.Pi), at.X, at.Y)
		c.put(")")
	}
	c.putColor("fill")
	c.put(`">` + html.EscapeString(text) + "</text>\n")
}

// svg returns the file, in storage of its own.
func (c *svgCanvas) svg() []byte { return append(c.text[:len(c.text):len(c.text)], "</svg>\n"...) }
