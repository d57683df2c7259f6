package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"regexp"
	"slices"
	"strconv"
	"testing"
)

func TestAColumnHasNoHeadingAndReadableType(t *testing.T) {
	for name, c := range samples() {
		if texts := textOf(t, Column(), c); slices.Contains(texts, "Energy by chip") || !slices.Contains(texts, "Energy (µJ)") {
			t.Errorf("%s has the text %q", name, texts)
		}
		files, _ := Column().Files("c", c)
		sizes := regexp.MustCompile(`font-size="(.*?)"`).FindAllSubmatch(files["c.svg"], -1)
		if len(sizes) == 0 || slices.ContainsFunc(sizes, func(match [][]byte) bool {
			size, _ := strconv.ParseFloat(string(match[1]), 64)
			return size < 7
		}) {
			t.Errorf("%s has the sizes %q", name, sizes)
		}
	}
}

func TestThePNGDecodesWithTheBarsOwnColour(t *testing.T) {
	files, _ := Column().Files("c", Bars{Groups: []string{"one"}, Series: []BarSeries{{Values: []float64{1}}}})
	picture, err := png.Decode(bytes.NewReader(files["c.png"]))
	if err != nil {
		t.Fatal(err)
	}
	size := picture.Bounds().Max
	if bar, corner := picture.At(size.X*52/100, size.Y/2), picture.At(size.X-1, size.Y-1); size.X != 2000 || bar != seriesColor(0) || corner != (color.RGBA{255, 255, 255, 255}) {
		t.Errorf("the picture is %v, its bar %v and its corner %v", size, bar, corner)
	}
}

func TestThePDFsTableFindsEveryObject(t *testing.T) {
	files, _ := Files("c", samples()["lines"])
	var got, want []string
	for i, entry := range regexp.MustCompile(`(\d{10}) 00000 n`).FindAllSubmatch(files["c.pdf"], -1) {
		offset, _ := strconv.Atoi(string(entry[1]))
		line, _, _ := bytes.Cut(files["c.pdf"][offset:], []byte("\n"))
		got, want = append(got, string(line)), append(want, fmt.Sprint(i+1, " 0 obj"))
	}
	if len(got) != bytes.Count(files["c.pdf"], []byte("\nendobj\n")) || !slices.Equal(got, want) {
		t.Errorf("the table leads to %q", got)
	}
}
