package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// Scatter is a chart of points. A label that finds no free place beside its
// point is left out; earlier points choose first.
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
	f.paint = func(a area) {
		var places []vg.Point
		var labels []string
		for i, series := range s.Series {
			first := len(places)
			for _, point := range series.Points {
				if f.shows(point.X, point.Y) {
					places, labels = append(places, a.at(point.X, point.Y)), append(labels, point.Label)
				}
			}
			if series.Joined {
				a.StrokeLines(draw.LineStyle{Color: seriesColor(i), Width: 0.8}, places[first:])
			}
			for _, place := range places[first:] {
				a.DrawGlyphNoClip(seriesDot(i), place)
			}
		}
		drawLabels(a, places, labels)
	}
	return f
}

func drawLabels(a area, places []vg.Point, labels []string) {
	const reach, tall, mostTried = 3, 9, 500
	style := lettering(smallSize, ink)
	taken := make([]vg.Rectangle, len(places))
	for i, place := range places {
		taken[i] = vg.Rectangle{Min: place.Sub(vg.Point{X: reach, Y: reach}), Max: place.Add(vg.Point{X: reach, Y: reach})}
	}
	tried := 0
	for i, place := range places {
		if labels[i] == "" {
			continue
		}
		if tried++; tried > mostTried {
			return
		}
		label := fit(style, labels[i], 180)
		size := vg.Point{X: style.Width(label), Y: tall}
		right, left, above, below := vg.Length(reach+2), -reach-2-size.X, vg.Length(reach+1), vg.Length(-reach-1-tall)
		for _, offset := range []vg.Point{
			{X: right, Y: -tall / 2}, {X: left, Y: -tall / 2}, {X: -size.X / 2, Y: above}, {X: -size.X / 2, Y: below},
			{X: right, Y: above}, {X: right, Y: below}, {X: left, Y: above}, {X: left, Y: below},
		} {
			box := vg.Rectangle{Min: place.Add(offset), Max: place.Add(offset).Add(size)}
			if a.Contains(box.Min) && a.Contains(box.Max) && !overlapsAny(box, taken) {
				a.FillText(style, box.Min, label)
				taken = append(taken, box)
				break
			}
		}
	}
}

func overlapsAny(box vg.Rectangle, others []vg.Rectangle) bool {
	return slices.ContainsFunc(others, func(other vg.Rectangle) bool {
		return box.Min.X < other.Max.X && other.Min.X < box.Max.X && box.Min.Y < other.Max.Y && other.Min.Y < box.Max.Y
	})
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
