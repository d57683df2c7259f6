package chart

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// This file names the groups of a bar chart: level below the bars if the names fit, else beside
// bars that lie sideways, and turned only where there is no height for that.

const (
	nameHeight     = 10
	twoLinesHeight = 22
	mostNames      = 30
	namesShare     = 0.55 // of the width, for the names beside sideways bars
)

// levelNames returns the names, broken into lines that are no wider than room, or nil if one cannot be.
func levelNames(names []string, room vg.Length) (level []string) {
	const mostLines = 3
	style := lettering(tickSize, ink)
	for _, name := range names {
		lines := wrap(style, printable(name), room-6)
		if len(lines) > mostLines || widest(style, lines) > room-2 {
			return nil
		}
		level = append(level, strings.Join(lines, "\n"))
	}
	return level
}

// chooseDirection lays the bars sideways if their names need that, and the figure has the height. A height of 0 is any.
func (f *figure) chooseDirection(size vg.Point) {
	const shortName = 40 // costs little height when it is turned
	if len(f.groups) == 0 || len(f.groups) > mostNames || widest(lettering(tickSize, ink), f.groups) <= shortName ||
		levelNames(f.groups, (size.X-yAxisWidth-3*margin)/vg.Length(len(f.groups))) != nil {
		return
	}
	f.sideways = true
	if size.Y > 0 && f.dataHeight(size) < vg.Length(len(f.groups)*max(nameHeight, 3*f.abreast)) {
		f.sideways = false
	}
}

// rowsHeight returns the height that sideways bars and their names need.
func (f *figure) rowsHeight(width vg.Length) vg.Length {
	row := max(nameHeight+4, 6*f.abreast+3)
	if widest(lettering(tickSize, ink), f.groups) > namesShare*width {
		row = max(row, twoLinesHeight+3)
	}
	return vg.Length(row * len(f.groups))
}

func (f *figure) sidewaysAxes(p *plot.Plot, room vg.Point) {
	style, height := lettering(tickSize, ink), room.Y-xAxisHeight
	var names []string
	for _, group := range f.groups {
		names = append(names, fitRow(style, group, namesShare*room.X, height/vg.Length(len(f.groups))))
	}
	styleAxis(&p.Y, f.x, 2, height)
	setGroups(&p.Y, names, 1, len(names))
	p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	length := room.X - widest(style, names) - 2*margin
	styleAxis(&p.X, f.y, f.y.ticksAlong(length), length)
	p.X.Tick.Label.YAlign = -1.15
}

// fitRow fits a name to a length, in two lines if its row is thick enough.
func fitRow(style draw.TextStyle, name string, length, thickness vg.Length) string {
	if thickness >= twoLinesHeight {
		return fitTwoLines(style, name, length)
	}
	return fit(style, name, length)
}

// labelGroups labels the groups below their bars. Of very many it labels only some.
func labelGroups(axis *plot.Axis, groups []string, length vg.Length) {
	const longestName, slant, besideAxis = 110, 0.7, 30
	most, every := min(int(length/nameHeight), mostNames), 1
	if len(groups) > most {
		every = int(digits.RoundStep(float64(len(groups)) / float64(max(most/3, 1))))
	}
	var names []string
	for i := every - 1; i < len(groups); i += every {
		names = append(names, groups[i])
	}
	style, room := &axis.Tick.Label, length/vg.Length(len(names))
	if level := levelNames(names, room); level != nil {
		if slices.ContainsFunc(level, func(name string) bool { return strings.Contains(name, "\n") }) {
			style.YAlign = -1.05 // a share of the whole name's height
		}
		setGroups(axis, level, every, len(groups))
		return
	}
	along := direction(slant)
	slanted := room*along.Y >= nameHeight && widest(*style, names) <= longestName && style.Width(names[0])*along.X <= besideAxis+room/2
	if slanted {
		style.Rotation, style.XAlign, style.YAlign = slant, draw.XRight, draw.YTop
	} else { // slanted names would touch, or the first would pass the figure's edge
		style.Rotation, style.XAlign, style.YAlign = math.Pi/2, draw.XRight, -0.4
	}
	for i, name := range names {
		// The spaces keep each line off its tick.
		names[i] = strings.ReplaceAll(fitRow(*style, name, longestName, room), "\n", " \n") + " "
	}
	setGroups(axis, names, every, len(groups))
}

// setGroups makes an axis of count groups, and gives the names to one in every few.
func setGroups(axis *plot.Axis, names []string, every, count int) {
	var ticks plot.ConstantTicks
	for i, name := range names {
		ticks = append(ticks, plot.Tick{Value: float64((i+1)*every - 1), Label: name})
	}
	axis.Min, axis.Max = -0.6, float64(count)-0.4
	axis.Scale, axis.Tick.Marker = plot.LinearScale{}, ticks
}
