package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// Scatter is a chart of points. A label that finds no free place near its point is left out.
// Key points choose first, and then joined series. Otherwise the first point of every series does, then the second, and so on.
type Scatter struct {
	Frame
	Series []PointSeries
}

// PointSeries is points that share a colour and a shape.
type PointSeries struct {
	Name   string // for the legend
	Points []Point
	Joined bool // draw a line through the points in order, as for a Pareto front
}

// Point is a place, with an optional label.
type Point struct {
	X, Y  float64
	Label string
	Key   bool // its label matters more than any number of others
}

func (s Scatter) figure() *figure {
	f := newFigure(s.Frame)
	f.x.padded, f.y.padded = true, true
	for i, series := range s.Series {
		for _, point := range series.Points {
			f.x.include(point.X)
			f.y.include(point.Y)
		}
		f.addLegend(series.Name, func(c draw.Canvas, at vg.Point) {
			c.DrawGlyphNoClip(seriesDot(i), at.Add(vg.Point{X: 4}))
		})
	}
	f.y.widen(0.1) // for labels above the highest points and below the lowest
	f.paint = func(a area) { s.paint(f, a) }
	return f
}

// dotLabel is a label that waits for its place.
type dotLabel struct {
	dot  vg.Point
	text string
	turn int
	key  bool
}

func (s Scatter) paint(f *figure, a area) {
	layout := labelLayout{bounds: a.Rectangle}
	var labels []dotLabel
	for i, series := range s.Series {
		var dots []vg.Point
		for turn, point := range series.Points {
			if !f.shows(point.X, point.Y) {
				continue
			}
			dot := a.at(point.X, point.Y)
			if series.Joined {
				turn -= len(series.Points)
			}
			if point.Key {
				turn = math.MinInt
			}
			if series.Joined && dots != nil {
				layout.lines = append(layout.lines, segment{dots[len(dots)-1], dot})
			}
			if dots = append(dots, dot); point.Label != "" {
				labels = append(labels, dotLabel{dot, point.Label, turn, point.Key})
			}
		}
		if series.Joined {
			a.StrokeLines(draw.LineStyle{Color: seriesColor(i), Width: 0.8}, dots)
		}
		for _, dot := range dots {
			a.DrawGlyphNoClip(seriesDot(i), dot)
		}
		layout.dots = append(layout.dots, dots...)
	}
	slices.SortStableFunc(labels, func(a, b dotLabel) int { return cmp.Compare(a.turn, b.turn) })
	drawLabels(a, layout, labels)
}

func drawLabels(a area, layout labelLayout, wanted []dotLabel) {
	const tall, mostTried = 9, 100
	style := lettering(smallSize, ink)
	var labels []label
	for i, w := range wanted[:min(len(wanted), mostTried)] {
		text := fit(style, w.text, min(180, a.Size().X*0.7))
		labels = append(labels, label{text: text, key: w.key || i == 0, dot: w.dot, size: vg.Point{X: style.Width(text), Y: tall}})
	}
	for _, l := range layout.arrange(labels) {
		if l.placed {
			fillBox(a.Canvas, color.White, l.box.Min.X, l.box.Min.Y, l.box.Max.X, l.box.Max.Y) // hides the grid
			a.FillText(style, l.box.Min, l.text)
		}
		if l.leader != nil {
			a.StrokeLine2(stroke(muted, 0.5), l.leader.from.X, l.leader.from.Y, l.leader.to.X, l.leader.to.Y)
		}
	}
}

func (s Scatter) table() [][]string {
	rows := [][]string{append(headings(s.Frame, false), "Label")}
	for _, series := range s.Series {
		for _, point := range series.Points {
			rows = append(rows, []string{series.Name, safecsv.Float(point.X), safecsv.Float(point.Y), point.Label})
		}
	}
	return rows
}
