package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// Lines is a chart of curves. Long ones are thinned for drawing, and keep their peaks.
type Lines struct {
	Frame
	Lines []Line
	Marks []Mark // by ascending X
}

// Line joins the points (X[i], Y[i]) in order. X and Y have the same length.
type Line struct {
	Name      string // for the legend
	X, Y      []float64
	Low, High []float64 // optional: a band around Y
	Dots      bool      // show each point
	Dashed    bool
}

// Mark is a vertical rule with a short label. Marks too close to tell apart are left out.
type Mark struct {
	X     float64
	Label string
}

func (l Lines) figure() *figure {
	f := newFigure(l.Frame)
	f.x.endsAtData = true
	for i, line := range l.Lines {
		f.x.include(line.X...)
		f.y.include(line.Y...)
		f.y.include(line.Low...)
		f.y.include(line.High...)
		f.x.padded = f.x.padded || line.Dots
		f.addLegend(line.Name, func(c draw.Canvas, at vg.Point) {
			c.StrokeLine2(l.style(i, 1.5), at.X-9, at.Y, at.X+9, at.Y)
			if line.Dots {
				c.DrawGlyphNoClip(seriesDot(i), at)
			}
		})
	}
	for _, mark := range l.Marks {
		f.x.include(mark.X)
		f.headroom = 8
	}
	f.paint = func(a area) {
		for i, line := range l.Lines {
			if line.Low != nil {
				upper, lower := edge(f.place(a, line.X, line.High), 1), edge(f.place(a, line.X, line.Low), -1)
				slices.Reverse(lower)
				a.FillPolygon(tint(seriesColor(i), 0.3), append(upper, lower...))
			}
		}
		f.drawMarks(a, l.Marks)
		for i := range l.Lines {
			l.drawLine(f, a, i)
		}
	}
	return f
}

// style gives each dashed line a pattern of its own, for print in grey.
func (l Lines) style(index int, width vg.Length) draw.LineStyle {
	style := draw.LineStyle{Color: seriesColor(index), Width: width}
	if l.Lines[index].Dashed {
		patterns, earlier := [][]vg.Length{{4, 2.5}, {1.2, 2}, {6, 2, 1.2, 2}}, 0
		for _, line := range l.Lines[:index] {
			if line.Dashed {
				earlier++
			}
		}
		style.Dashes = patterns[earlier%len(patterns)]
	}
	return style
}

func (l Lines) drawLine(f *figure, a area, index int) {
	const dense, piece = 300, 16 // points
	line := l.Lines[index]
	points := thin(f.place(a, line.X, line.Y), 0.5)
	if len(points) > dense {
		// In one piece, a jagged curve takes the PNG's rasteriser quadratic time.
		for i := 0; i < len(points)-1; i += piece {
			a.StrokeLines(l.style(index, 0.7), points[i:min(i+piece+1, len(points))])
		}
		return
	}
	a.StrokeLines(l.style(index, 1.5), points)
	if line.Dots || len(points) == 1 {
		for _, point := range points {
			a.DrawGlyphNoClip(seriesDot(index), point)
		}
	}
}

// place returns the points of a curve that the axes can show.
func (f *figure) place(a area, xs, ys []float64) []vg.Point {
	points := make([]vg.Point, 0, len(xs))
	for i, x := range xs {
		if f.shows(x, ys[i]) {
			points = append(points, a.at(x, ys[i]))
		}
	}
	return points
}

// thin keeps, of each run of points within one column, the lowest and the highest.
// It reuses the storage of points.
func thin(points []vg.Point, columnWidth vg.Length) []vg.Point {
	column := func(p vg.Point) float64 { return math.Floor(float64(p.X / columnWidth)) }
	kept := points[:0]
	for start, end := 0, 0; start < len(points); start = end {
		low, high := start, start
		for end = start + 1; end < len(points) && column(points[end]) == column(points[start]); end++ {
			if points[end].Y < points[low].Y {
				low = end
			}
			if points[end].Y > points[high].Y {
				high = end
			}
		}
		first, second := points[min(low, high)], points[max(low, high)]
		if kept = append(kept, first); low != high {
			kept = append(kept, second)
		}
	}
	return kept
}

// edge thins one side of a band to its outermost points: the highest if outward is 1, the lowest if -1.
func edge(points []vg.Point, outward vg.Length) []vg.Point {
	kept := points[:0]
	for _, point := range points {
		if n := len(kept); n == 0 || math.Floor(float64(kept[n-1].X)) != math.Floor(float64(point.X)) {
			kept = append(kept, point)
		} else if point.Y*outward > kept[n-1].Y*outward {
			kept[n-1] = point
		}
	}
	return kept
}

func (f *figure) drawMarks(a area, marks []Mark) {
	style := lettering(smallSize, muted)
	line := stroke(rule, 0.5)
	line.Dashes = []vg.Length{2, 2}
	free := a.Min.X - 1
	for _, mark := range marks {
		if !f.X.shows(mark.X) || a.x(mark.X) < free {
			continue
		}
		x, label := a.x(mark.X), fit(style, mark.Label, 150)
		left := min(x+1, a.Max.X+margin-style.Width(label))
		if left < free {
			continue
		}
		a.StrokeLine2(line, x, a.Min.Y, x, a.Max.Y)
		a.FillText(style, vg.Point{X: left, Y: a.Max.Y + 1}, label)
		free = left + style.Width(label)*1.5 + 1
	}
}

func headings(frame Frame, spread bool) []string {
	row := []string{"Series", frame.X.heading(), frame.Y.heading()}
	if spread {
		row = append(row, "Low", "High")
	}
	return row
}

func spreadFields(low, high []float64, i int) []string {
	if low == nil {
		return []string{"", ""}
	}
	return []string{safecsv.Float(low[i]), safecsv.Float(high[i])}
}
