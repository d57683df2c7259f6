package chart

import (
	"errors"
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// graphicsState is the part of a [vg.Canvas] that the PNG's and the PDF's share: the pen, and the way from a chart's lengths to the file's.
type graphicsState struct {
	pen
	saved []pen
	err   error
}

type pen struct {
	color  color.RGBA
	width  vg.Length
	dashes []vg.Length
	// origin, across and up are where the chart's origin and unit vectors fall in the file.
	origin, across, up vg.Point
}

func (g *graphicsState) Push()                                  { g.saved = append(g.saved, g.pen) }
func (g *graphicsState) Pop()                                   { g.pen, g.saved = g.saved[len(g.saved)-1], g.saved[:len(g.saved)-1] }
func (g *graphicsState) SetLineWidth(width vg.Length)           { g.width = width }
func (g *graphicsState) SetLineDash(d []vg.Length, _ vg.Length) { g.dashes = d }
func (g *graphicsState) SetColor(c color.Color)                 { g.color = color.RGBAModel.Convert(c).(color.RGBA) }
func (g *graphicsState) Translate(p vg.Point)                   { g.origin = g.place(p) }

func (g *graphicsState) Scale(x, y float64) {
	g.across, g.up = g.across.Scale(vg.Length(x)), g.up.Scale(vg.Length(y))
}

func (g *graphicsState) Rotate(radians float64) {
	x := direction(radians)
	g.across, g.up = g.place(x).Sub(g.origin), g.place(vg.Point{X: -x.Y, Y: x.X}).Sub(g.origin)
}

func (g *graphicsState) DrawImage(vg.Rectangle, image.Image) {
	g.err = errors.New("a chart cannot hold an image")
}

func (p *pen) place(at vg.Point) vg.Point {
	return p.origin.Add(p.across.Scale(at.X)).Add(p.up.Scale(at.Y))
}

// scaled returns a length in the file's units.
func (p *pen) scaled(l vg.Length) vg.Length { return l * length(p.across) }

func length(v vg.Point) vg.Length { return vg.Length(math.Sqrt(float64(v.Dot(v)))) }

func direction(radians float64) vg.Point {
	sin, cos := math.Sincos(radians)
	return vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
}

// polylines returns the pieces of a path in the file's coordinates. A closed one ends where it starts.
func (g *graphicsState) polylines(path vg.Path) (lines [][]vg.Point) {
	const arcSteps = 24 // the only arcs are small dots
	points := make([]vg.Point, 0, len(path)+1)
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			if len(points) > 1 {
				lines = append(lines, points)
			}
			points = append(points[len(points):], g.place(part.Pos))
		case vg.LineComp:
			points = append(points, g.place(part.Pos))
		case vg.ArcComp:
			for step := range arcSteps + 1 {
				points = append(points, g.place(part.Pos.Add(direction(part.Start+part.Angle*float64(step)/arcSteps).Scale(part.Radius))))
			}
		case vg.CloseComp:
			points = append(points, points[:min(len(points), 1)]...)
		default:
			g.err = errors.New("a chart cannot hold a Bézier curve")
		}
	}
	if len(points) > 1 {
		lines = append(lines, points)
	}
	return lines
}

// asBox returns the upright rectangle that a polyline goes around, if it is one.
func asBox(p []vg.Point) (box vg.Rectangle, ok bool) {
	if len(p) != 5 || p[0] != p[4] ||
		(p[1] != vg.Point{X: p[2].X, Y: p[0].Y} || p[3] != vg.Point{X: p[0].X, Y: p[2].Y}) {
		return box, false
	}
	return vg.Rectangle{
		Min: vg.Point{X: min(p[0].X, p[2].X), Y: min(p[0].Y, p[2].Y)}, Max: vg.Point{X: max(p[0].X, p[2].X), Y: max(p[0].Y, p[2].Y)},
	}, true
}
