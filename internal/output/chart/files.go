package chart

import (
	"bytes"
	"cmp"
	"maps"
	"runtime"
	"slices"
	"sync"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/ccasim/ccasim/internal/host/parallel"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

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
	return s.AllFiles(map[string]Chart{base: c})
}

// AllFiles is [Style.Files] for several charts, given by base. It draws them on every core.
func (s Style) AllFiles(charts map[string]Chart) (files map[string][]byte, err error) {
	bases := slices.Sorted(maps.Keys(charts))
	printers := make(chan *printer, runtime.GOMAXPROCS(0))
	for range cap(printers) {
		printers <- &printer{}
	}
	files = map[string][]byte{}
	var done sync.Mutex
	parallel.For(len(bases), func(i int) {
		p := <-printers
		formats, failure := p.print(s, charts[bases[i]])
		printers <- p
		done.Lock()
		defer done.Unlock()
		for extension, content := range formats {
			files[bases[i]+extension] = content
		}
		err = cmp.Or(err, failure)
	})
	return files, err
}

// printer keeps the large buffers that one chart after another can use.
type printer struct {
	deflater
	pixels []byte
}

// print returns a chart's files by extension.
func (p *printer) print(style Style, c Chart) (map[string][]byte, error) {
	s := style.layOut(c)
	png := newRasterCanvas(s.size, s.unit*float64(style.DPI)/vg.Inch.Points(), p.pixels)
	pdf := newPDFCanvas(s.points(), s.unit)
	svg := vgsvg.New(s.points().X, s.points().Y)
	svg.Scale(s.unit, s.unit)
	s.draw(draw.Canvas{Canvas: vg.MultiCanvas(png, pdf, svg), Rectangle: vg.Rectangle{Max: s.size}})
	p.pixels = png.rows

	files := map[string][]byte{".png": png.png(style.DPI, &p.deflater)}
	var pdfErr, svgErr error
	files[".pdf"], pdfErr = pdf.pdf(&p.deflater)
	files[".svg"], svgErr = svgFile(svg)
	if data := c.csv(); data != nil {
		files[".csv"] = data
	}
	return files, cmp.Or(png.err, pdfErr, svgErr)
}

func svgFile(canvas *vgsvg.Canvas) ([]byte, error) {
	var svg bytes.Buffer
	_, err := canvas.WriteTo(&svg)
	// Few viewers have Liberation Sans; Arial and Helvetica have the same widths.
	const family = `style="font-family:Liberation Sans`
	return bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")), err
}
