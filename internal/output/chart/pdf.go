package chart

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas is a [vg.Canvas] for PDF, with its text in embedded TrueType fonts, as publishers ask. Gonum's own
// garbles text beyond ASCII, such as "µJ", and the library beneath it parses each whole font again for every file.
type pdfCanvas struct {
	graphicsState
	size    vg.Point
	content []byte
	fonts   []*pdfFont
}

type pdfFont struct {
	name       string
	source     *sfnt.Font
	characters []rune // a character's code is its index, and 0 is the missing glyph
}

// newPDFCanvas takes the size of the page in points, and writes over spare.
func newPDFCanvas(size vg.Point, pointsPerUnit float64, spare []byte) *pdfCanvas {
	const roundJoins = "1 j\n"
	c := &pdfCanvas{size: size, content: append(spare[:0], roundJoins...)}
	c.across.X, c.up.Y = vg.Length(pointsPerUnit), vg.Length(pointsPerUnit)
	return c
}

// put adds an operator after its operands.
func (c *pdfCanvas) put(operator string, operands ...vg.Length) {
	for _, operand := range operands {
		c.content = append(appendDecimal(c.content, operand), ' ')
	}
	c.content = append(append(c.content, operator...), '\n')
}

func (c *pdfCanvas) putColor(operator string) {
	c.put(operator, vg.Length(c.color.R)/0xff, vg.Length(c.color.G)/0xff, vg.Length(c.color.B)/0xff)
}

func (c *pdfCanvas) putPath(path vg.Path, operator string) {
	for line := range c.polylines(path) {
		if box, ok := asBox(line); ok {
			c.put("re", box.Min.X, box.Min.Y, box.Size().X, box.Size().Y)
			continue
		}
		c.put("m", line[0].X, line[0].Y)
		for _, point := range line[1:] {
			c.put("l", point.X, point.Y)
		}
	}
	c.put(operator)
}

func (c *pdfCanvas) Fill(path vg.Path) {
	c.putColor("rg")
	c.putPath(path, "f")
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	c.putColor("RG")
	c.put("w [", c.scaled(c.width))
	c.put("] 0 d", c.scaledDashes()...)
	c.putPath(path, "S")
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	number := slices.IndexFunc(c.fonts, func(f *pdfFont) bool { return f.source == face.Face })
	if number < 0 {
		number, c.fonts = len(c.fonts), append(c.fonts, &pdfFont{face.Name(), face.Face, []rune{0xffff}})
	}
	f := c.fonts[number]
	var codes []byte
	for _, r := range text {
		if !slices.Contains(f.characters, r) {
			f.characters = append(f.characters, r)
		}
		codes = words(codes, slices.Index(f.characters, r))
	}
	c.putColor("rg BT")
	at, across, up := c.place(at), c.across.Scale(face.Font.Size), c.up.Scale(face.Font.Size)
	c.put(fmt.Sprintf("Tm /F%d 1 Tf <%x> Tj ET", number, codes), across.X, across.Y, up.X, up.Y, at.X, at.Y)
}

// pdf returns the file. It has no date, so the same chart gives the same bytes.
func (c *pdfCanvas) pdf(d *deflater) ([]byte, error) {
	file := &pdfFile{text: []byte("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"), deflater: d}
	var fonts strings.Builder
	for number, f := range c.fonts {
		reference, err := f.addTo(file)
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(&fonts, "/F%d %s", number, reference)
	}
	content := file.addStream("", c.content)
	page := file.add(fmt.Sprintf("/Type/Page/Parent %d 0 R/MediaBox[0 0 %.2f %.2f]/Resources<</Font<<%s>>>>/Contents %s",
		len(file.offsets)+2, c.size.X, c.size.Y, &fonts, content))
	pages := file.add("/Type/Pages/Count 1/Kids[" + page + "]")
	return file.end(file.add("/Type/Catalog/Pages " + pages)), c.err
}

func (f *pdfFont) addTo(file *pdfFile) (reference string, err error) {
	cut, err := subset(f.source, f.characters)
	if err != nil {
		return "", err
	}
	thousandths := func(units []int) (scaled []int) {
		for _, unit := range units {
			scaled = append(scaled, int(math.Round(1000*float64(unit)/float64(f.source.UnitsPerEm()))))
		}
		return scaled
	}
	// Subsets of one font need different tags of six capitals, or a document with two figures may mix them up.
	var tag []byte
	for sum := crc32.ChecksumIEEE(cut.file); len(tag) < 6; sum /= 26 {
		tag = append(tag, 'A'+byte(sum%26))
	}
	name, bounds := string(tag)+"+"+f.name, thousandths(cut.bounds)
	descriptor := file.add(fmt.Sprintf("/Type/FontDescriptor/FontName/%s/Flags 4/FontBBox%d/ItalicAngle 0/Ascent %d/Descent %d/CapHeight %[3]d/StemV 80/FontFile2 %[5]s",
		name, bounds, bounds[3], bounds[1], file.addStream(fmt.Sprint("/Length1 ", len(cut.file)), cut.file)))
	glyphs := file.add(fmt.Sprintf("/Type/Font/Subtype/CIDFontType2/BaseFont/%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"+
		"/FontDescriptor %s/CIDToGIDMap/Identity/W[0%d]", name, descriptor, thousandths(cut.advances)))
	return file.add(fmt.Sprintf("/Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%s]/ToUnicode %s",
		name, glyphs, file.addStream("", f.toUnicode()))), nil
}

// toUnicode returns the table that lets a reader search and copy the text.
func (f *pdfFont) toUnicode() []byte {
	table := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n" +
		"1 begincodespacerange <0000> <ffff> endcodespacerange\n")
	for i, r := range f.characters[1:] {
		table = fmt.Appendf(table, "1 beginbfchar <%04x> <%04x> endbfchar\n", i+1, r)
	}
	return append(table, "endcmap CMapName currentdict/CMap defineresource pop end end"...)
}

// pdfFile numbers objects as they are added.
type pdfFile struct {
	*deflater
	text    []byte
	offsets []int
}

// add adds a dictionary with those entries.
func (f *pdfFile) add(entries string) (reference string) { return f.addObject("<<" + entries + ">>") }

func (f *pdfFile) addStream(entries string, content []byte) (reference string) {
	packed := f.deflate(content)
	return f.addObject(fmt.Sprintf("<</Filter/FlateDecode/Length %d%s>>\nstream\n%s\nendstream", len(packed), entries, packed))
}

func (f *pdfFile) addObject(object string) (reference string) {
	f.offsets = append(f.offsets, len(f.text))
	f.text = fmt.Appendf(f.text, "%d 0 obj\n%s\nendobj\n", len(f.offsets), object)
	return fmt.Sprint(len(f.offsets), " 0 R")
}

func (f *pdfFile) end(catalog string) []byte {
	text := fmt.Appendf(f.text, "xref\n0 %d\n0000000000 65535 f \n", len(f.offsets)+1)
	for _, offset := range f.offsets {
		text = fmt.Appendf(text, "%010d 00000 n \n", offset)
	}
	return fmt.Appendf(text, "trailer\n<</Size %d/Root %s>>\nstartxref\n%d\n%%%%EOF\n", len(f.offsets)+1, catalog, len(f.text))
}
