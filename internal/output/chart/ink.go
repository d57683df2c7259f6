package chart

import (
	"image/color"
	"strings"
	"unicode"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Greys, from 0 for black.
const (
	ink   = 0x22
	muted = 0x60
	rule  = 0xa0
	faint = 0xe4
)

func grey(level uint8) color.Color { return color.Gray{Y: level} }

func stroke(level uint8, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: grey(level), Width: width}
}

// seriesColor follows Okabe and Ito's palette, which colour-blind readers can tell apart.
func seriesColor(index int) color.RGBA {
	palette := []uint32{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x444444}
	rgb := palette[index%len(palette)]
	c := color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
	if index/len(palette)%2 == 1 {
		return tint(c, 0.5)
	}
	return c
}

// tint mixes c with white; strength 1 leaves it as it is.
func tint(c color.RGBA, strength float64) color.RGBA {
	return mix(c, color.RGBA{0xff, 0xff, 0xff, 0xff}, strength)
}

// mix takes a share of one colour, and the rest of another.
func mix(one, other color.RGBA, share float64) color.RGBA {
	channel := func(a, b uint8) uint8 { return uint8(float64(b) + share*(float64(a)-float64(b))) }
	return color.RGBA{R: channel(one.R, other.R), G: channel(one.G, other.G), B: channel(one.B, other.B), A: 0xff}
}

// seriesDot differs in shape as well as colour, for print in grey.
func seriesDot(index int) draw.GlyphStyle {
	shapes := []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.SquareGlyph{}}
	return draw.GlyphStyle{Color: seriesColor(index), Radius: 2.8, Shape: shapes[index%len(shapes)]}
}

func lettering(size vg.Length, level uint8) text.Style {
	return text.Style{
		Color:   grey(level),
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		Handler: plot.DefaultTextHandler,
	}
}

func bold(style text.Style) text.Style {
	style.Font.Weight = xfont.WeightBold
	return style
}

func printable(label string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || r > 0xffff { // XML cannot hold a control character, and the PDF's font has nothing above U+FFFF
			return '?'
		}
		return r
	}, label)
}

// fit makes label one printable line no wider than room. It cuts from the
// middle, since names tend to differ, and to be qualified, at their ends.
func fit(style text.Style, label string, room vg.Length) string {
	runes := []rune(printable(label))
	label = string(runes)
	for keep := min(len(runes)/2, 100); keep > 0 && style.Width(label) > room; keep-- {
		label = string(runes[:keep-1]) + "…" + string(runes[len(runes)-keep:])
	}
	return label
}

// fitTwoLines is fit for a label that may be broken once, at the space nearest to its middle.
func fitTwoLines(style text.Style, label string, room vg.Length) string {
	best := -1
	for i, r := range label {
		if r == ' ' && (best < 0 || i+best < len(label)) {
			best = i
		}
	}
	if best < 0 || style.Width(label) <= room {
		return fit(style, label, room)
	}
	return fit(style, label[:best], room) + "\n" + fit(style, label[best+1:], room)
}

// wrap breaks a list after each comma unless it all fits in room, and a phrase that is still too wide at its spaces.
func wrap(style text.Style, label string, room vg.Length) (lines []string) {
	if style.Width(label) <= room {
		return []string{label}
	}
	for _, phrase := range strings.SplitAfter(label, ", ") {
		first := len(lines)
		for word := range strings.FieldsSeq(phrase) {
			if last := len(lines) - 1; last >= first && style.Width(lines[last]+" "+word) <= room {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
			}
		}
	}
	return lines
}

func widest(style text.Style, labels []string) (width vg.Length) {
	for _, label := range labels {
		width = max(width, style.Width(label))
	}
	return width
}

func fillBox(c draw.Canvas, fill color.Color, left, bottom, right, top vg.Length) {
	c.FillPolygon(fill, []vg.Point{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}})
}

func appendBox(path vg.Path, box vg.Rectangle) vg.Path {
	path.Move(box.Min)
	path.Line(vg.Point{X: box.Max.X, Y: box.Min.Y})
	path.Line(box.Max)
	path.Line(vg.Point{X: box.Min.X, Y: box.Max.Y})
	path.Close()
	return path
}
