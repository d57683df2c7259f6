// Package chart draws line, bar and scatter charts and heat maps in one style, and saves each
// as PNG, SVG and PDF with its data as CSV.
//
// A value that an axis cannot show (NaN, infinite, or not positive on a log axis)
// is left out of the picture and kept in the CSV.
package chart

import (
	"bytes"
	"image/png"
	"io"
	"strings"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// The size suits the full width of a paper's page, and a slide.
const (
	width  = 7 * vg.Inch
	height = 3.75 * vg.Inch
	dpi    = 192
)

// Chart is a [Lines], a [Bars], a [Scatter] or a [Maps].
type Chart interface {
	figure() *figure
	table() [][]string
}

// Frame is what surrounds a chart's data.
type Frame struct {
	Title    string
	Subtitle string
	Note     string // how to read the chart
	X, Y     Axis
}

// Save writes base.png, base.svg, base.pdf and base.csv, all of them or none.
// The folder must exist.
func Save(base string, c Chart) error {
	files, err := Files(base, c)
	if err != nil {
		return err
	}
	return atomicfile.WriteAll(files)
}

// Files returns what [Save] would write, by path.
func Files(base string, c Chart) (map[string][]byte, error) {
	formats := []struct {
		extension string
		write     func(io.Writer, Chart) error
		content   bytes.Buffer
	}{
		{extension: ".png", write: writePNG},
		{extension: ".svg", write: writeSVG},
		{extension: ".pdf", write: writePDF},
		{extension: ".csv", write: writeCSV},
	}
	var group errgroup.Group
	for i := range formats {
		group.Go(func() error { return formats[i].write(&formats[i].content, c) })
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for i := range formats {
		files[base+formats[i].extension] = formats[i].content.Bytes()
	}
	return files, nil
}

func writePNG(w io.Writer, c Chart) error {
	canvas := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))
	c.figure().draw(draw.New(canvas))
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	return encoder.Encode(w, canvas.Image())
}

func writeSVG(w io.Writer, c Chart) error {
	canvas := vgsvg.New(width, height)
	c.figure().draw(draw.New(canvas))
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Few viewers have Liberation Sans; Arial and Helvetica have the same widths.
	fallback := strings.NewReplacer(`style="font-family:Liberation Sans`, `style="font-family:Liberation Sans,Arial,Helvetica,sans-serif`)
	_, err := fallback.WriteString(w, svg.String())
	return err
}

func writePDF(w io.Writer, c Chart) error {
	canvas := newPDFCanvas(width, height)
	c.figure().draw(draw.New(canvas))
	return canvas.doc.Output(w)
}

func writeCSV(w io.Writer, c Chart) error {
	return safecsv.Write(w, c.table())
}
