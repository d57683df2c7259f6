package chart

import (
	"image/color"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

const (
	margin    = 10
	smallSize = 8.5
	tickSize  = 9.5
	labelSize = 10.5

	yAxisWidth, xAxisHeight = 50, 30 // roughly
)

// figure is a chart ready to draw: what all the kinds have in common.
type figure struct {
	Frame
	x, y scale
	// groups, if any, stand at x = 0, 1, … in place of a scale.
	groups   []string
	abreast  int  // the bars in each group
	sideways bool // the groups run down the left side, and y runs across
	legend   []legendEntry
	headroom vg.Length // kept free above the data
	paint    func(area)
	// withoutAxes, if set, draws all that is below the heading.
	withoutAxes func(draw.Canvas)
	// heightFor, if set, returns the height that maps need at a width, from the top of the first to the foot of the last.
	heightFor      func(width vg.Length) vg.Length
	mostLegendRows int
}

type legendEntry struct {
	name   string
	sample func(c draw.Canvas, centre vg.Point)
}

// area is the rectangle between the axes, with the mapping from data to points on the page.
type area struct {
	draw.Canvas
	x, y     func(float64) vg.Length
	bottom   float64 // the value at the foot of the y axis
	sideways bool
}

func (a area) at(x, y float64) vg.Point { return a.point(a.x(x), a.y(y)) }

// point takes a place along the x axis and one along the y axis, whichever way those run.
func (a area) point(x, y vg.Length) vg.Point {
	if a.sideways {
		return vg.Point{X: y, Y: x}
	}
	return vg.Point{X: x, Y: y}
}

func (a area) fill(c color.Color, x0, y0, x1, y1 vg.Length) {
	from, to := a.point(x0, y0), a.point(x1, y1)
	fillBox(a.Canvas, c, from.X, from.Y, to.X, to.Y)
}

func (a area) line(style draw.LineStyle, x0, y0, x1, y1 vg.Length) {
	from, to := a.point(x0, y0), a.point(x1, y1)
	a.StrokeLine2(style, from.X, from.Y, to.X, to.Y)
}

func newFigure(frame Frame) *figure {
	return &figure{Frame: frame, x: newScale(frame.X), y: newScale(frame.Y), mostLegendRows: 5}
}

func (f *figure) shows(x, y float64) bool { return f.X.shows(x) && f.Y.shows(y) }

// addLegend leaves out a series that has no name.
func (f *figure) addLegend(name string, sample func(draw.Canvas, vg.Point)) {
	if name != "" {
		f.legend = append(f.legend, legendEntry{name, sample})
	}
}

func (f *figure) draw(c draw.Canvas) {
	fillBox(c, color.White, c.Min.X, c.Min.Y, c.Max.X, c.Max.Y)
	if c = f.drawTop(c); f.withoutAxes != nil {
		f.withoutAxes(c)
		return
	}
	p := f.axes(c.Size())
	p.Add(f)
	p.Draw(c)
}

// drawTop draws the heading and the legend, and returns the room below them.
func (f *figure) drawTop(c draw.Canvas) draw.Canvas {
	if f.Title == "" { // the document that takes the figure has margins of its own
		c = draw.Crop(c, 1, -margin/2, 1, -1)
	} else {
		c = draw.Crop(c, margin, -margin, margin/2, -margin)
	}
	if c.Max.Y = f.drawHeading(c); f.withoutAxes == nil {
		c.Max.Y = f.drawLegend(c) - f.headroom - 4
	}
	return c
}

// naturalHeight is the height at which the data have a good shape, whatever room the legend and the labels take.
func (f *figure) naturalHeight(width vg.Length) vg.Length {
	const trial, shape, tallest = 100_000, 0.48, 170
	wanted := min(shape*width, tallest)
	if f.heightFor != nil {
		wanted = f.heightFor(width - 2*margin)
	} else if f.sideways {
		wanted = max(wanted/2, f.rowsHeight(width-2*margin))
	}
	return trial - f.dataHeight(vg.Point{X: width, Y: trial}) + wanted
}

// dataHeight returns the height that is left for the data in a figure of that size.
func (f *figure) dataHeight(size vg.Point) vg.Length {
	room := f.drawTop(draw.NewCanvas(&recorder.Canvas{}, size.X, size.Y))
	if f.withoutAxes != nil {
		return room.Size().Y - keyHeight - axisNameRoom - abovePanel - belowPanel
	}
	return f.axes(room.Size()).DataCanvas(room).Size().Y
}

func (f *figure) axes(room vg.Point) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	if f.sideways {
		f.sidewaysAxes(p, room)
		return p
	}
	styleAxis(&p.X, f.x, f.x.ticksAlong(room.X-yAxisWidth), room.X-yAxisWidth/2)
	p.X.Tick.Label.YAlign = -1.15
	if len(f.groups) > 0 {
		labelGroups(&p.X, f.groups, room.X-yAxisWidth-margin)
	}
	height := p.DataCanvas(draw.NewCanvas(&recorder.Canvas{}, room.X, room.Y)).Size().Y
	styleAxis(&p.Y, f.y, min(6, max(2, float64(height)/22)), height+xAxisHeight/3)
	return p
}

// Plot implements [plot.Plotter].
func (f *figure) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	values, from, to := &p.Y, c.Min.X, c.Max.X
	if f.sideways {
		x, y, values, from, to = y, x, &p.X, c.Min.Y, c.Max.Y
	}
	a := area{Canvas: c, x: x, y: y, bottom: values.Min, sideways: f.sideways}
	for _, tick := range values.Tick.Marker.Ticks(values.Min, values.Max) {
		if !tick.IsMinor() && tick.Value > values.Min {
			a.line(stroke(faint, 0.5), from, y(tick.Value), to, y(tick.Value))
		}
	}
	f.paint(a)
}

// drawHeading draws the heading, and returns the top of the space left below it, as drawLegend does.
func (f *figure) drawHeading(c draw.Canvas) vg.Length {
	top := c.Max.Y
	line := func(style draw.TextStyle, words string) {
		for part := range strings.Lines(words) {
			top -= style.Font.Size * 1.3
			c.FillText(style, vg.Point{X: c.Min.X, Y: top + 3}, part)
		}
	}
	title, small := bold(lettering(12.5, ink)), lettering(tickSize, muted)
	line(title, fit(title, f.Title, c.Size().X))
	line(small, fitTwoLines(small, f.Subtitle, c.Size().X))
	line(small, fitTwoLines(small, f.Note, c.Size().X))
	return top
}

// drawLegend sets the entries in rows above the data, where they can hide none of it.
func (f *figure) drawLegend(c draw.Canvas) vg.Length {
	const rowHeight, sampleWidth, gap = 13, 22, 12
	style := lettering(tickSize, ink)
	style.YAlign = -0.4
	at := vg.Point{X: c.Max.X, Y: c.Max.Y}
	for _, entry := range f.legend {
		name := fit(style, entry.name, c.Size().X-sampleWidth-gap)
		room := sampleWidth + style.Width(name) + gap
		if at.X+room > c.Max.X {
			if at.Y <= c.Max.Y-vg.Length(f.mostLegendRows)*rowHeight {
				c.FillText(style, vg.Point{X: at.X - gap/2, Y: at.Y + 4}, "…")
				break
			}
			at = vg.Point{X: c.Min.X, Y: at.Y - rowHeight}
		}
		entry.sample(c, vg.Point{X: at.X + 9, Y: at.Y + 5})
		c.FillText(style, vg.Point{X: at.X + sampleWidth, Y: at.Y + 4}, name)
		at.X += room
	}
	return at.Y
}

func styleAxis(axis *plot.Axis, s scale, tickCount float64, length vg.Length) {
	var ticks plot.ConstantTicks
	axis.Min, axis.Max, ticks = s.layout(tickCount)
	axis.Tick.Marker = ticks
	if s.Log {
		axis.Scale = plot.LogScale{}
	}
	axis.Padding, axis.Label.Padding, axis.Tick.Length = 0, 5, 4
	axis.LineStyle, axis.Tick.LineStyle = stroke(muted, 0.6), stroke(muted, 0.6)
	axis.Label.TextStyle.Font, axis.Label.TextStyle.Color = lettering(labelSize, ink).Font, grey(ink)
	axis.Tick.Label.Font, axis.Tick.Label.Color = lettering(tickSize, ink).Font, grey(ink)
	axis.Label.Text = fitTwoLines(axis.Label.TextStyle, s.heading(), length)
}
