package chart

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"iter"
	"math"
	"strconv"

	"gonum.org/v1/plot/vg"
)

// graphicsState is the part of a [vg.Canvas] that all three formats share: the pen, and the way from a chart's lengths to the file's.
type graphicsState struct {
	pen
	saved  []pen
	points []vg.Point // storage for polylines
	err    error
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

// polylines yields the pieces of a path in the file's coordinates, each valid until the next. A closed one ends where it starts.
func (g *graphicsState) polylines(path vg.Path) iter.Seq[[]vg.Point] {
	const arcSteps = 24 // the only arcs are small dots
	return func(yield func([]vg.Point) bool) {
		points := g.points[:0]
		for _, part := range path {
			switch part.Type {
			case vg.MoveComp:
				if len(points) > 1 && !yield(points) {
					return
				}
				points = append(points[:0], g.place(part.Pos))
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
		if g.points = points; len(points) > 1 {
			yield(points)
		}
	}
}

func (p *pen) scaledDashes() (dashes []vg.Length) {
	for _, dash := range p.dashes {
		dashes = append(dashes, p.scaled(dash))
	}
	return dashes
}

// appendDecimal writes a number to the nearest thousandth, several times faster than [strconv.AppendFloat].
func appendDecimal(text []byte, value vg.Length) []byte {
	thousandths := int64(math.Round(float64(value) * 1000))
	if thousandths < 0 {
		text, thousandths = append(text, '-'), -thousandths
	}
	text = strconv.AppendInt(text, thousandths/1000, 10)
	if rest := thousandths % 1000; rest > 0 {
		text = bytes.TrimRight(append(text, '.', '0'+byte(rest/100), '0'+byte(rest/10%10), '0'+byte(rest%10)), "0")
	}
	return text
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
