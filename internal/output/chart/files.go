package chart

import (
	"cmp"
	"maps"
	"runtime"
	"slices"
	"sync"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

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
	png      rasterCanvas
	pdf, svg []byte
}

// print returns a chart's files by extension.
func (p *printer) print(style Style, c Chart) (map[string][]byte, error) {
	s := style.layOut(c)
	p.png.reset(s.size, s.unit*float64(style.DPI)/vg.Inch.Points())
	pdf, svg := newPDFCanvas(s.points(), s.unit, p.pdf), newSVGCanvas(s.points(), s.unit, p.svg)
	s.draw(draw.Canvas{Canvas: vg.MultiCanvas(&p.png, pdf, svg), Rectangle: vg.Rectangle{Max: s.size}})
	p.pdf, p.svg = pdf.content, svg.text

	document, err := pdf.pdf(&p.deflater)
	files := map[string][]byte{".png": p.png.png(style.DPI, &p.deflater), ".svg": svg.svg(), ".pdf": document}
	if data := c.csv(); data != nil {
		files[".csv"] = data
	}
	return files, cmp.Or(p.png.err, svg.err, err)
}
