package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// Bars is a chart with a bar for each series in each group.
type Bars struct {
	Frame
	Groups []string
	Series []BarSeries
	// Stacked sets each series on top of the one before. It suits values that are not negative.
	Stacked bool
}

// BarSeries has a value for each group; NaN leaves a gap.
type BarSeries struct {
	Name      string // for the legend
	Values    []float64
	Low, High []float64   // optional: a whisker on each bar
	Color     color.Color // optional: in place of the palette's
}

func (b Bars) fill(index int) color.Color {
	if chosen := b.Series[index].Color; chosen != nil {
		return chosen
	}
	return seriesColor(index)
}

func (b Bars) figure() *figure {
	b.X.Log, b.Y.Tight = false, false
	f := newFigure(b.Frame)
	if f.groups, f.abreast = b.Groups, len(b.Series); b.Stacked {
		f.abreast = 1
	}
	tops := make([][]float64, len(b.Series))
	sums := make([]float64, len(b.Groups))
	for i, series := range b.Series {
		tops[i] = series.Values
		if b.Stacked {
			for group, value := range series.Values {
				if f.Y.shows(value) {
					sums[group] += value
				}
			}
			tops[i] = slices.Clone(sums)
		}
		f.y.include(tops[i]...)
		f.y.include(series.Low...)
		f.y.include(series.High...)
		f.addLegend(series.Name, func(c draw.Canvas, at vg.Point) {
			fillBox(c, b.fill(i), at.X-3, at.Y-4, at.X+9, at.Y+4)
		})
	}
	if b.Y.Log {
		f.y.include(f.y.low / 2) // so that the shortest bar has a length
	}
	f.paint = func(a area) {
		for i := range slices.Backward(tops) { // a stack is painted tallest first
			b.drawSeries(a, i, tops[i])
		}
	}
	return f
}

func (b Bars) drawSeries(a area, index int, tops []float64) {
	const broadest, narrowest = 48, 1
	slot, slots := vg.Length(index), vg.Length(len(b.Series))
	if b.Stacked {
		slot, slots = 0, 1
	}
	width := max(-broadest, min((a.x(1)-a.x(0))*0.78/slots, broadest)) // negative if the groups run down the page
	foot := a.y(max(a.bottom, 0))
	series := b.Series[index]
	if !a.sideways && width < narrowest { // each bar is a thin line, and only the highest and lowest can be seen
		var thinBars []vg.Point
		for group, top := range tops {
			if b.Y.shows(top) {
				thinBars = append(thinBars, a.at(float64(group), top))
			}
		}
		for _, hair := range thin(thinBars, narrowest) {
			fillBox(a.Canvas, b.fill(index), hair.X-narrowest, foot, hair.X+narrowest, hair.Y)
		}
		return
	}
	for group, top := range tops {
		left := a.x(float64(group)) + (slot-slots/2)*width
		if b.Y.shows(top) {
			a.fill(b.fill(index), left, foot, left+width, a.y(top))
		}
		if series.Low != nil && b.Y.shows(series.Low[group]) && b.Y.shows(series.High[group]) {
			drawWhisker(a, left+width/2, a.y(series.Low[group]), a.y(series.High[group]), max(-3, min(width/4, 3)))
		}
	}
}

func drawWhisker(a area, x, low, high, reach vg.Length) {
	line := stroke(ink, 0.8)
	a.line(line, x, low, x, high)
	a.line(line, x-reach, low, x+reach, low)
	a.line(line, x-reach, high, x+reach, high)
}

func (b Bars) table() [][]string {
	spread := slices.ContainsFunc(b.Series, func(s BarSeries) bool { return s.Low != nil })
	rows := [][]string{headings(b.Frame, spread)}
	for _, series := range b.Series {
		for group, value := range series.Values {
			row := []string{series.Name, b.Groups[group], safecsv.Float(value)}
			if spread {
				row = append(row, spreadFields(series.Low, series.High, group)...)
			}
			rows = append(rows, row)
		}
	}
	return rows
}
