package animation

import (
	"image"
	"image/color"
	"math"
	"strings"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/ccasim/ccasim/internal/output/film"
)

// Indexes into the palette. The greys between white and black smooth the text.
const (
	transparent = 0
	white       = 1
	faint       = white + 2
	rule        = white + 6
	muted       = white + 11
	black       = white + 15
	firstLook   = black + 1
	firstIOLook = firstLook + film.Looks
	curveLine   = firstIOLook + film.IOLooks
	curveBand   = curveLine + 1
)

func palette() color.Palette {
	colors := make(color.Palette, 1<<paletteBits)
	for i := range colors {
		colors[i] = color.White
	}
	for i := white; i <= black; i++ {
		colors[i] = color.Gray{Y: uint8(255 - 15*(i-white))}
	}
	for look := range film.Look(film.Looks) {
		colors[firstLook+look] = look.Color()
	}
	for look := range film.IOLook(film.IOLooks) {
		colors[firstIOLook+look] = look.Color()
	}
	colors[curveLine] = color.RGBA{0x3d, 0x4f, 0x60, 0xff}
	colors[curveBand] = color.RGBA{0xb9, 0xc6, 0xd2, 0xff}
	return colors
}

// canvas is a picture with a white background, and its scale from DefaultSize.
type canvas struct {
	*image.Paletted
	scale float64
}

func newCanvas(size int) canvas {
	c := canvas{image.NewPaletted(image.Rect(0, 0, size, size*9/16), palette()), float64(size) / DefaultSize}
	c.fill(c.Rect, white)
	return c
}

// px converts a length in the layout to pixels.
func (c canvas) px(length int) int { return max(1, int(math.Round(float64(length)*c.scale))) }

func (c canvas) at(x, y int) image.Point { return image.Pt(c.px(x), c.px(y)) }

func (c canvas) box(left, top, right, bottom int) image.Rectangle {
	return image.Rectangle{c.at(left, top), c.at(right, bottom)}
}

func (c canvas) fill(box image.Rectangle, index uint8) {
	box = box.Intersect(c.Rect)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		row := c.Pix[c.PixOffset(box.Min.X, y):][:box.Dx()]
		for x := range row {
			row[x] = index
		}
	}
}

// pen is a font at one size in one grey.
type pen struct {
	face font.Face
	grey uint8
}

func (c canvas) newPen(ttf []byte, size float64, grey uint8) (pen, error) {
	parsed, err := opentype.Parse(ttf)
	if err != nil {
		return pen{}, err
	}
	face, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: size * c.scale, DPI: 72})
	return pen{face, grey}, err
}

func (p pen) width(text string) int { return font.MeasureString(p.face, text).Ceil() }

// fit makes text one printable line of at most room pixels. It cuts from the
// middle, because the end of a title may say that the graph is a stand-in.
func (p pen) fit(text string, room int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if _, known := p.face.GlyphAdvance(r); !known || !unicode.IsGraphic(r) {
			return '?'
		}
		return r
	}, text))
	text = string(runes)
	for keep := min(len(runes)/2, 100); keep > 0 && p.width(text) > room; keep-- {
		text = string(runes[:keep-1]) + "…" + string(runes[len(runes)-keep:])
	}
	return text
}

// Where text lies from its anchor, as a share of its width.
const (
	alignLeft   = 0
	alignCentre = 0.5
	alignRight  = 1
)

// write sets text on a white part of the picture, with its baseline through anchor.
func (c canvas) write(p pen, anchor image.Point, align float64, text string) {
	dot := fixed.P(anchor.X-int(align*float64(p.width(text))), anchor.Y)
	bounds, _ := font.BoundString(p.face, text)
	bounds = bounds.Add(dot)
	box := image.Rect(bounds.Min.X.Floor(), bounds.Min.Y.Floor(), bounds.Max.X.Ceil(), bounds.Max.Y.Ceil()).Intersect(c.Rect)
	coverage := image.NewRGBA(box) // the one kind of image on which glyphs are drawn quickly
	(&font.Drawer{Dst: coverage, Src: image.Opaque, Face: p.face, Dot: dot}).DrawString(text)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			if shade := (int(coverage.RGBAAt(x, y).A)*int(p.grey-white) + 127) / 255; shade > 0 {
				c.SetColorIndex(x, y, white+uint8(shade))
			}
		}
	}
}
