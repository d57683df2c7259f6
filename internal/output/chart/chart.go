// Package chart draws line, bar and scatter charts and heat maps in a [Style], and saves each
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
func Files(base string, c Chart) (map[string][]byte, error) { return Screen().Files(base, c) }

// Files returns a chart in each format, by path.
func (s Style) Files(base string, c Chart) (map[string][]byte, error) {
	sheet := s.layOut(c)
	formats := []struct {
		extension string
		write     func(io.Writer) error
		content   bytes.Buffer
	}{
		{extension: ".png", write: sheet.writePNG},
		{extension: ".svg", write: sheet.writeSVG},
		{extension: ".pdf", write: sheet.writePDF},
		{extension: ".csv", write: func(w io.Writer) error { return safecsv.Write(w, c.table()) }},
	}
	var group errgroup.Group
	for i := range formats {
		group.Go(func() error { return formats[i].write(&formats[i].content) })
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

func (s sheet) writePNG(w io.Writer) error {
	canvas := vgimg.NewWith(vgimg.UseWH(s.size.X, s.size.Y), vgimg.UseDPI(int(float64(s.dpi)*s.unit)))
	s.drawOn(canvas)
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	return encoder.Encode(w, canvas.Image())
}

func (s sheet) writeSVG(w io.Writer) error {
	canvas := vgsvg.New(s.points().X, s.points().Y)
	canvas.Scale(s.unit, s.unit)
	s.drawOn(canvas)
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Few viewers have Liberation Sans; Arial and Helvetica have the same widths.
	fallback := strings.NewReplacer(`style="font-family:Liberation Sans`, `style="font-family:Liberation Sans,Arial,Helvetica,sans-serif`)
	_, err := fallback.WriteString(w, svg.String())
	return err
}

func (s sheet) writePDF(w io.Writer) error {
	canvas := newPDFCanvas(s.points().X, s.points().Y)
	canvas.Push()
	canvas.Scale(s.unit, s.unit)
	s.drawOn(canvas)
	canvas.Pop()
	return canvas.doc.Output(w)
}

func (s sheet) drawOn(canvas vg.Canvas) {
	s.draw(draw.Canvas{Canvas: canvas, Rectangle: vg.Rectangle{Max: s.size}})
}
