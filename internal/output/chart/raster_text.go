package chart

import (
	"cmp"
	"errors"
	"image"
	"math"
	"slices"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// glyphCache rasterises each glyph once, since a folder's charts have the same few again and again.
type glyphCache struct {
	bitmaps map[glyphKey]*glyphBitmap
	buffer  sfnt.Buffer
	outline raster.Rasterizer
	spans   []glyphSpan // of the glyph being rasterised
}

// glyphKey is all that decides a glyph's pixels.
type glyphKey struct {
	font       *sfnt.Font
	character  rune
	across, up vg.Point    // where the font's unit vectors fall, in pixels
	phase      image.Point // how many half pixels the origin lies beyond a whole one
}

type glyphBitmap struct {
	advance int
	spans   []glyphSpan
	err     error
}

// glyphSpan is some pixels of a row that a glyph covers equally, counted from its origin's pixel.
type glyphSpan struct {
	y, left, right int16
	coverage       uint8
}

func (c *rasterCanvas) FillString(face font.Face, at vg.Point, text string) {
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(em)
	c.choose(c.color)
	var previous sfnt.GlyphIndex
	for _, r := range text {
		index, _ := face.Face.GlyphIndex(&c.glyphs.buffer, r)                  // loading the glyph reports an error
		kerning, _ := face.Face.Kern(&c.glyphs.buffer, previous, index, em, 0) // most pairs have none
		at.X += vg.Length(kerning) * scale
		halves := nearestPixel(c.place(at).Scale(2))
		g := c.glyphs.bitmap(glyphKey{face.Face, r, c.across.Scale(scale), c.up.Scale(scale), image.Pt(halves.X&1, halves.Y&1)})
		c.paintGlyph(image.Pt(halves.X>>1, halves.Y>>1), g.spans)
		c.err = cmp.Or(c.err, g.err)
		at.X, previous = at.X+vg.Length(g.advance)*scale, index
	}
}

func (c *rasterCanvas) paintGlyph(origin image.Point, spans []glyphSpan) {
	for _, span := range spans {
		y, left, right := origin.Y+int(span.y), max(origin.X+int(span.left), 0), min(origin.X+int(span.right), c.size.X)
		if left < right && uint(y) < uint(c.size.Y) {
			c.cover(c.row(y)[left:right], span.coverage)
		}
	}
}

func (c *glyphCache) bitmap(key glyphKey) *glyphBitmap {
	if c.bitmaps == nil {
		c.bitmaps = map[glyphKey]*glyphBitmap{}
	}
	bitmap := c.bitmaps[key]
	if bitmap == nil {
		bitmap = c.rasterise(key)
		c.bitmaps[key] = bitmap
	}
	return bitmap
}

func (c *glyphCache) rasterise(key glyphKey) *glyphBitmap {
	g, err := loadGlyph(key.font, &c.buffer, key.character)
	bitmap := &glyphBitmap{advance: g.advance, err: err}
	// The rasteriser has no negative coordinates, so the origin is put further in than a glyph reaches.
	margin := int(math.Ceil(2 * float64(key.font.UnitsPerEm()) * float64(length(key.across))))
	origin := vg.Point{X: vg.Length(2*margin + key.phase.X), Y: vg.Length(2*margin + key.phase.Y)}.Scale(0.5)
	glyphPen := pen{origin: origin, across: key.across, up: key.up}
	place := func(p fixed.Point26_6) fixed.Point26_6 {
		return subpixel(glyphPen.place(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}))
	}
	c.outline.SetBounds(2*margin, 2*margin)
	c.outline.UseNonZeroWinding, c.outline.Dx, c.outline.Dy = true, -margin, -margin
	for _, segment := range g.outline {
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			c.outline.Start(place(segment.Args[0]))
		case sfnt.SegmentOpLineTo:
			c.outline.Add1(place(segment.Args[0]))
		case sfnt.SegmentOpQuadTo:
			c.outline.Add2(place(segment.Args[0]), place(segment.Args[1]))
		default:
			bitmap.err = errors.New("a chart's font must be TrueType")
		}
	}
	c.spans = c.spans[:0]
	c.outline.Rasterize(c)
	bitmap.spans = slices.Clone(c.spans)
	return bitmap
}

// Paint implements [raster.Painter].
func (c *glyphCache) Paint(spans []raster.Span, _ bool) {
	for _, span := range spans {
		c.spans = append(c.spans, glyphSpan{int16(span.Y), int16(span.X0), int16(span.X1), coverageOf(span)})
	}
}
