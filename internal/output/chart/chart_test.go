package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func samples() map[string]Chart {
	frame := Frame{Title: "Energy by chip", Subtitle: "bfs on <b>roads</b> & rails, 32×32",
		X: Axis{Label: "Time", Unit: "µs"}, Y: Axis{Label: "Energy", Unit: "µJ"}}
	logs := frame
	logs.X.Log, logs.Y.Log = true, true
	return map[string]Chart{
		"lines": Lines{Frame: logs, Marks: []Mark{{X: 8, Label: "limit"}}, Lines: []Line{
			{Name: "mesh", X: []float64{1, 4, 16}, Y: []float64{20, 300, 9000}, Dots: true},
			{Name: "=torus", X: []float64{1, 4, 16}, Y: []float64{15, 90, 700}, Dots: true, Dashed: true,
				Low: []float64{10, 70, 500}, High: []float64{20, 120, 900}},
		}},
		"bars": Bars{Frame: frame, Groups: []string{"small", "large"}, Series: []BarSeries{
			{Name: "mesh", Values: []float64{1.5, 4}, Low: []float64{1, 3}, High: []float64{2, 4.5}},
			{Name: "torus", Values: []float64{math.NaN(), 3}},
		}},
		"scatter": Scatter{Frame: frame, Series: []PointSeries{
			{Name: "best", Joined: true, Points: []Point{{1, 9, "8×8", true}, {3, 2, "16×16", false}}},
			{Name: "others", Points: []Point{{X: 3.02, Y: 2.2, Label: "close by"}, {X: 6, Y: 5}}},
		}},
	}
}

func svgText(t *testing.T, c Chart) []string {
	t.Helper()
	return textOf(t, Screen(), c)
}

func textOf(t *testing.T, style Style, c Chart) []string {
	t.Helper()
	files, err := style.Files("c", c)
	if err != nil {
		t.Fatal(err)
	}
	svg := *bytes.NewBuffer(files["c.svg"])
	if bytes.Contains(svg.Bytes(), []byte("NaN")) || bytes.Contains(svg.Bytes(), []byte("Inf")) || bytes.Contains(svg.Bytes(), []byte("922337203")) {
		t.Errorf("the SVG has a coordinate that is no number")
	}
	var texts []string
	for decoder := xml.NewDecoder(&svg); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			texts = append(texts, string(text))
		}
	}
}

func TestSaveWritesFourFormats(t *testing.T) {
	wantCSV := map[string]string{
		"lines":   "Series,Time (µs),Energy (µJ),Low,High\nmesh,1,20,,\nmesh,4,300,,\nmesh,16,9000,,\n'=torus,1,15,10,20\n",
		"bars":    "Series,Time (µs),Energy (µJ),Low,High\nmesh,small,1.5,1,2\nmesh,large,4,3,4.5\ntorus,small,NaN,,\n",
		"scatter": "Series,Time (µs),Energy (µJ),Label\nbest,1,9,8×8\n",
	}
	for name, c := range samples() {
		base := filepath.Join(t.TempDir(), name)
		if err := Save(base, c); err != nil {
			t.Fatal(err)
		}
		for extension, start := range map[string]string{".csv": wantCSV[name], ".pdf": "%PDF-", ".svg": "<?xml", ".png": "\x89PNG"} {
			if content, _ := os.ReadFile(base + extension); !strings.HasPrefix(string(content), start) {
				t.Errorf("%s%s starts %.200q, want %q", name, extension, content, start)
			}
		}
		texts := svgText(t, c)
		for _, want := range []string{"bfs on <b>roads</b> & rails, 32×32", "Time (µs)", "Energy (µJ)"} {
			if !slices.Contains(texts, want) {
				t.Errorf("%s: no %q in %q", name, want, texts)
			}
		}
	}
}

func TestTheSameChartGivesTheSameBytes(t *testing.T) {
	first, _ := Files("c", samples()["bars"])
	second, _ := Files("c", samples()["bars"])
	for name := range first {
		if !bytes.Equal(first[name], second[name]) {
			t.Errorf("%s differs", name)
		}
	}
	if size, err := png.DecodeConfig(bytes.NewReader(first["c.png"])); err != nil || size.Width != 1344 {
		t.Errorf("the PNG is %+v, %v", size, err)
	}
}

func TestAwkwardDataStillDraws(t *testing.T) {
	for _, values := range [][]float64{
		{}, {0}, {5}, {-3, 3}, {0, 0}, {math.NaN(), math.Inf(1)}, {1e-300, 1e300}, {1e-140, 1e140}, {1e17, 1e17 + 16}, {1e-9, 2e-9},
	} {
		for _, axis := range []Axis{{}, {Log: true}, {Tight: true}} {
			frame := Frame{Title: "a\x00\n😀" + strings.Repeat("long ", 30) + "end", X: axis, Y: axis}
			var points []Point
			for _, value := range values {
				points = append(points, Point{X: value, Y: value, Label: "p"})
			}
			for _, c := range []Chart{
				Lines{Frame: frame, Lines: []Line{{X: values, Y: values, Low: values, High: values}}},
				Bars{Frame: frame, Groups: make([]string, len(values)), Series: []BarSeries{{Values: values}}},
				Scatter{Frame: frame, Series: []PointSeries{{Points: points, Joined: true}}},
			} {
				if title := svgText(t, c)[0]; !strings.HasPrefix(title, "a???long") || !strings.HasSuffix(title, "end") {
					t.Errorf("%v on %+v: the title is %q", values, axis, title)
				}
			}
		}
	}
}

func TestTicksAreRoundNumbers(t *testing.T) {
	for want, s := range map[string]scale{
		"0 10,000 20,000 30,000 40,000": {low: 0, high: 44449, endsAtData: true},
		"0 1 2":                         {low: 1, high: 2},
		"0.0 0.1 0.2 0.3":               {low: 0.1, high: 0.3, fractional: true},
		"0 1G 2G 3G":                    {low: 0, high: 3e9},
		"0.1 1 10 100":                  {Axis: Axis{Log: true}, low: 0.1, high: 100},
	} {
		var labels []string
		_, _, ticks := s.layout(5)
		for _, tick := range ticks {
			if !tick.IsMinor() {
				labels = append(labels, tick.Label)
			}
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestThinningKeepsPeaks(t *testing.T) {
	points := make([]vg.Point, 10000)
	for i := range points {
		points[i] = vg.Point{X: vg.Length(i) / 100, Y: vg.Length(i % 3)}
	}
	points[4321].Y, points[4322].Y = 99, -99
	peak, trough := points[4321], points[4322]
	kept := thin(points, 1)
	if len(kept) > 200 || !slices.Contains(kept, peak) || !slices.Contains(kept, trough) {
		t.Errorf("kept %d points: %v", len(kept), kept)
	}
}
