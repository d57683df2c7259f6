package chart

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/golang/freetype/raster"
)

const (
	coverages   = 12 // the steps in which an edge is smoothed
	paletteSize = 256
	mostBlends  = 208 // leaves room in the palette for the colours that are painted whole
)

// picture has a byte for each pixel, and a palette that grows as colours are painted and blended.
// It is stored as a PNG's rows, each after a byte that names its filter.
type picture struct {
	size    image.Point
	rows    []byte
	palette []color.RGBA // starts with white, so a new picture is blank
	paint   *paint
	paints  map[color.RGBA]*paint
}

// paint is a colour, and what it has given over others.
type paint struct {
	index  byte
	blends *[coverages][paletteSize]uint16 // by coverage and by the index beneath: the blend's index plus 1
}

func (p *picture) reset(size image.Point) {
	total := (size.X + 1) * size.Y
	rows := slices.Grow(p.rows[:0], total)[:total]
	clear(rows)
	*p = picture{size: size, rows: rows, palette: []color.RGBA{{0xff, 0xff, 0xff, 0xff}}, paints: map[color.RGBA]*paint{}}
}

func (p *picture) row(y int) []byte { return p.rows[y*(p.size.X+1)+1:][:p.size.X] }

// choose sets the colour that is painted next.
func (p *picture) choose(c color.RGBA) {
	if p.paint = p.paints[c]; p.paint == nil {
		p.paint = &paint{index: p.indexOf(c, paletteSize)}
		p.paints[c] = p.paint
	}
}

// indexOf adds a colour to the palette. If that has limit colours already, it returns the nearest.
func (p *picture) indexOf(c color.RGBA, limit int) byte {
	nearest, least := 0, math.MaxInt
	for i, known := range p.palette {
		r, g, b := int(known.R)-int(c.R), int(known.G)-int(c.G), int(known.B)-int(c.B)
		if distance := r*r + g*g + b*b; distance < least {
			nearest, least = i, distance
		}
	}
	const unseen = 3 * 3 * 3 // a blend this near to a known colour needs no place of its own
	if least == 0 || len(p.palette) >= limit || limit == mostBlends && least <= unseen {
		return byte(nearest)
	}
	p.palette = append(p.palette, c)
	return byte(len(p.palette) - 1)
}

func (p *picture) fillBox(box image.Rectangle) {
	if box = box.Intersect(image.Rectangle{Max: p.size}); box.Empty() {
		return
	}
	first := p.row(box.Min.Y)[box.Min.X:box.Max.X]
	for x := range first {
		first[x] = p.paint.index
	}
	for y := box.Min.Y + 1; y < box.Max.Y; y++ {
		copy(p.row(y)[box.Min.X:], first)
	}
}

// Paint implements [raster.Painter].
func (p *picture) Paint(spans []raster.Span, _ bool) {
	for _, span := range spans {
		p.cover(p.row(span.Y)[span.X0:span.X1], coverageOf(span))
	}
}

func coverageOf(span raster.Span) uint8 { return uint8((span.Alpha*coverages + 0x8000) >> 16) }

// cover paints some pixels, wholly or in part.
func (p *picture) cover(pixels []byte, coverage uint8) {
	if coverage == 0 {
		return
	}
	for x, beneath := range pixels {
		if coverage == coverages {
			pixels[x] = p.paint.index
			continue
		}
		if p.paint.blends == nil { // a colour that only fills boxes needs none
			p.paint.blends = new([coverages][paletteSize]uint16)
		}
		blend := &p.paint.blends[coverage][beneath]
		if *blend == 0 {
			*blend = 1 + uint16(p.indexOf(mix(p.palette[p.paint.index], p.palette[beneath], float64(coverage)/coverages), mostBlends))
		}
		pixels[x] = byte(*blend - 1)
	}
}

// png ends the picture, and returns the file, which records its size on paper.
// Package image/png would not, and is several times slower.
func (p *picture) png(dpi int, d *deflater) []byte {
	const bitDepth, indexed, metres, inchesPerMetre = 8, 3, 1, 1 / 0.0254
	pair := func(a, b int) []byte {
		return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(a)), uint32(b))
	}
	file := []byte("\x89PNG\r\n\x1a\n")
	chunk := func(kind string, content []byte) {
		file = binary.BigEndian.AppendUint32(file, uint32(len(content)))
		start := len(file)
		file = append(append(file, kind...), content...)
		file = binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start:]))
	}
	var palette []byte
	for _, c := range p.palette {
		palette = append(palette, c.R, c.G, c.B)
	}
	density := int(math.Round(float64(dpi) * inchesPerMetre))
	chunk("IHDR", append(pair(p.size.X, p.size.Y), bitDepth, indexed, 0, 0, 0))
	chunk("pHYs", append(pair(density, density), metres))
	chunk("PLTE", palette)
	p.filterRepeatedRows()
	chunk("IDAT", d.deflate(p.rows))
	chunk("IEND", nil)
	return file
}

// filterRepeatedRows stores a row that equals the one above as its difference from that: zeros, which compress fastest.
func (p *picture) filterRepeatedRows() {
	const filterUp = 2
	for y := p.size.Y - 1; y > 0; y-- {
		if bytes.Equal(p.row(y), p.row(y-1)) {
			clear(p.row(y))
			p.rows[y*(p.size.X+1)] = filterUp
		}
	}
}
