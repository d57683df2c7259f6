package chart

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// glyph is a character's shape in its font's own units, with y growing downwards.
type glyph struct {
	index   sfnt.GlyphIndex
	advance int
	outline sfnt.Segments // valid until the buffer is used again for an outline
}

func loadGlyph(f *sfnt.Font, buffer *sfnt.Buffer, r rune) (glyph, error) {
	em := fixed.Int26_6(f.UnitsPerEm())
	index, indexErr := f.GlyphIndex(buffer, r)
	advance, advanceErr := f.GlyphAdvance(buffer, index, em, 0)
	outline, err := f.LoadGlyph(buffer, index, em, nil)
	return glyph{index, int(advance), outline}, cmp.Or(indexErr, advanceErr, err)
}

// words appends 16-bit numbers, of which TrueType's tables are made.
func words(table []byte, values ...int) []byte {
	for _, value := range values {
		table = binary.BigEndian.AppendUint16(table, uint16(value))
	}
	return table
}

// edges returns the left, bottom, right and top of a font's rectangle, with y growing upwards.
func edges(r fixed.Rectangle26_6) []int {
	return []int{int(r.Min.X), -int(r.Max.Y), int(r.Max.X), -int(r.Min.Y)}
}

// appendTo adds the glyph to a glyf table, without hints.
func (g glyph) appendTo(table []byte) []byte {
	const offCurve, onCurve = 0, 1
	if len(g.outline) == 0 {
		return table
	}
	var ends []int
	most := 2 * len(g.outline)
	flags, xs, ys := make([]byte, 0, most), make([]byte, 0, 2*most), make([]byte, 0, 2*most)
	var last fixed.Point26_6
	add := func(p fixed.Point26_6, flag byte) {
		flags, xs, ys, last = append(flags, flag), words(xs, int(p.X-last.X)), words(ys, int(last.Y-p.Y)), p
	}
	for i, segment := range g.outline {
		if segment.Op == sfnt.SegmentOpMoveTo && i > 0 {
			ends = append(ends, len(flags)-1)
		}
		if segment.Op == sfnt.SegmentOpQuadTo {
			add(segment.Args[0], offCurve)
			add(segment.Args[1], onCurve)
		} else {
			add(segment.Args[0], onCurve)
		}
	}
	const noInstructions = 0
	table = words(table, slices.Concat([]int{len(ends) + 1}, edges(g.outline.Bounds()), ends, []int{len(flags) - 1, noInstructions})...)
	return padded(append(append(append(table, flags...), xs...), ys...))
}

func padded(table []byte) []byte { return append(table, make([]byte, -len(table)&3)...) }

// fontSubset is a font of only some characters, with the tables that a PDF needs.
type fontSubset struct {
	file     []byte
	advances []int // by glyph
	bounds   []int // as edges gives them
}

// subset returns a font whose glyph i is that of characters[i].
func subset(f *sfnt.Font, characters []rune) (s fontSubset, err error) {
	var buffer sfnt.Buffer
	var glyf, hmtx []byte
	var bounds fixed.Rectangle26_6
	loca, mostSegments := make([]byte, 4), 0
	for _, r := range characters {
		g, err := loadGlyph(f, &buffer, r)
		if err != nil {
			return s, err
		}
		glyf, hmtx = g.appendTo(glyf), words(hmtx, g.advance, int(g.outline.Bounds().Min.X))
		loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
		s.advances, bounds, mostSegments = append(s.advances, g.advance), bounds.Union(g.outline.Bounds()), max(mostSegments, len(g.outline))
	}
	s.bounds = edges(bounds)
	count, unused := len(characters), func(n int) []int { return make([]int, n) }
	// The order of the fields is that of the OpenType specification. Each table starts with its version, 1.0.
	const magicHigh, magicLow, smallestSize, mixedDirections, longOffsets, zones = 0x5f0f, 0x3cf5, 8, 2, 1, 2
	head := slices.Concat([]int{1, 0}, unused(4), []int{magicHigh, magicLow, 0, int(f.UnitsPerEm())}, unused(8), s.bounds,
		[]int{0, smallestSize, mixedDirections, longOffsets, 0})
	hhea := slices.Concat([]int{1, 0, s.bounds[3], s.bounds[1], 0, slices.Max(s.advances), s.bounds[0], 0, s.bounds[2], 1}, unused(7), []int{count})
	maxp := slices.Concat([]int{1, 0, count, 2 * mostSegments, mostSegments, 0, 0, zones}, unused(8))
	s.file = fontFile([]string{"glyf", "head", "hhea", "hmtx", "loca", "maxp"}, glyf, words(nil, head...), words(nil, hhea...), hmtx, loca, words(nil, maxp...))
	return s, nil
}

// fontFile puts a directory before the tables, whose tags are in order.
func fontFile(tags []string, tables ...[]byte) []byte {
	const headerSize, entrySize = 12, 16
	levels := bits.Len(uint(len(tags))) - 1
	directory := words(nil, 1, 0, len(tags), entrySize<<levels, levels, entrySize*len(tags)-entrySize<<levels)
	var body []byte
	for i, table := range tables {
		start := len(body)
		body = padded(append(body, table...))
		var sum uint32
		for word := range slices.Chunk(body[start:], 4) {
			sum += binary.BigEndian.Uint32(word)
		}
		directory = append(directory, tags[i]...)
		for _, field := range []uint32{sum, uint32(headerSize + entrySize*len(tags) + start), uint32(len(table))} {
			directory = binary.BigEndian.AppendUint32(directory, field)
		}
	}
	return append(directory, body...)
}
