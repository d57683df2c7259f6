package chart

import (
	"errors"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/plot/vg"
)

// Style is the size of a figure and of its type.
type Style struct {
	Width vg.Length
	// Height may be 0. The figure is then as tall as its data, legend and labels need.
	Height vg.Length
	// Type is the size of the ticks' labels and the legend. All other lettering, and every line and dot, keeps in proportion.
	Type    vg.Length
	Heading bool // draws the frame's title, subtitle and note
	DPI     int  // of the PNG
}

// Screen is the style of the figures that commands leave in their folders. It suits a page on a screen, and a slide.
func Screen() Style {
	return Style{Width: 7 * vg.Inch, Height: 3.75 * vg.Inch, Type: tickSize, Heading: true, DPI: 192}
}

// Column is for one column of a two-column paper, whose caption does the work of a heading.
func Column() Style { return Style{Width: 240, Type: 8, DPI: 600} }

// Wide is [Column] across both columns.
func Wide() Style {
	style := Column()
	style.Width = 7 * vg.Inch
	return style
}

// sheet is a figure laid out in a style. Its lengths, like all those of the
// drawing code, are in units in which the type has the size tickSize.
type sheet struct {
	*figure
	size vg.Point
	unit float64 // in points
}

func (s Style) layOut(c Chart) sheet {
	f := c.figure()
	if !s.Heading {
		f.Title, f.Subtitle, f.Note = "", "", ""
	}
	unit := float64(s.Type / tickSize)
	size := vg.Point{X: s.Width, Y: s.Height}.Scale(vg.Length(1 / unit))
	f.chooseDirection(size)
	if s.Height == 0 {
		f.mostLegendRows = len(f.legend)
		size.Y = f.naturalHeight(size.X)
	}
	return sheet{f, size, unit}
}

// points returns the size on paper.
func (s sheet) points() vg.Point { return s.size.Scale(vg.Length(s.unit)) }

// Fits reports whether a chart's heading, legend and labels leave room for its data.
func (s Style) Fits(c Chart) bool {
	const narrowest, lowest = 140, 30
	sheet := s.layOut(c)
	return sheet.size.X >= narrowest && sheet.dataHeight(sheet.size) >= lowest
}

// ReadLength returns a function that sets a length from text such as "3.5in", as a flag needs.
func ReadLength(length *vg.Length) func(text string) error {
	const shortest, longest = 4, 20 * vg.Inch
	return func(text string) error {
		number := strings.TrimRightFunc(text, unicode.IsLetter)
		unit := map[string]vg.Length{"in": vg.Inch, "cm": vg.Centimeter, "mm": vg.Millimeter, "pt": 1}[text[len(number):]]
		value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if *length = vg.Length(value) * unit; err != nil || !(*length >= shortest && *length <= longest) {
			return errors.New("write a length from 4pt to 20in, with one of the units pt, mm, cm and in")
		}
		return nil
	}
}
