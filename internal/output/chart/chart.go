// Package chart draws line, bar and scatter charts and heat maps in a [Style], and saves each
// as PNG, SVG and PDF with its data as CSV.
//
// A value that an axis cannot show (NaN, infinite, or not positive on a log axis)
// is left out of the picture and kept in the CSV.
package chart

import "strings"

// Chart is a [Lines], a [Bars], a [Scatter] or a [Maps].
type Chart interface {
	figure() *figure
	csv() []byte
}

// Frame is what surrounds a chart's data.
type Frame struct {
	Title    string
	Subtitle string
	Note     string // how to read the chart
	X, Y     Axis
}

// CSV returns a chart's data, as its file has it.
func CSV(c Chart) []byte { return c.csv() }

// Caption is the frame's title, subtitle and note as sentences, for a figure that is drawn without them.
func Caption(c Chart) string {
	f := c.figure()
	heading := strings.Trim(f.Title+"; "+f.Subtitle, "; .")
	return printable(strings.TrimSpace(heading + ". " + strings.TrimSpace(f.Note)))
}
