package browsertest

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func readCSV(t *testing.T, folder, name string) [][]string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

func (p page) number(text string) int {
	p.Helper()
	n, err := strconv.Atoi(strings.ReplaceAll(text, ",", ""))
	if err != nil {
		p.Fatal(err)
	}
	return n
}

func (p page) cycle() int { return p.number(strings.TrimPrefix(p.text("#cycle"), "Cycle ")) }

func TestPlayer(t *testing.T) {
	folder := simulate(t, "-config", "8x8.toml", "-graph", "snowball1k")
	p := open(t, folder)
	if title := p.text("h1"); !strings.Contains(title, "generated stand-in") {
		t.Errorf("the title is %q", title)
	}
	increments, total := readCSV(t, folder, "increments.csv"), 0
	for _, row := range increments {
		total += p.number(row[2])
	}

	for _, control := range []string{"#scrub", "#curve"} {
		p.do(chromedp.SendKeys(chromedp.CSS("#scrub"), kb.Home))
		if p.cycle() != 0 {
			t.Errorf("Home went to cycle %d", p.cycle())
		}
		if p.click(control, 0.75); p.cycle() < total*7/10 || p.cycle() > total*8/10 {
			t.Errorf("three quarters along %s is cycle %d of %d", control, p.cycle(), total)
		}
	}

	p.do(chromedp.SendKeys(chromedp.CSS("#increment"), "3"))
	start := p.number(increments[0][2]) + p.number(increments[1][2])
	if p.cycle() < start || p.cycle() > start+total/500 {
		t.Errorf("increment 3 starts at cycle %d; the player went to %d", start, p.cycle())
	}

	before := p.cycle()
	p.click("#play", 0.5)
	run(p, chromedp.Poll[bool](fmt.Sprintf(`document.getElementById("cycle").textContent !== %q`, p.text("#cycle"))))
	p.click("#play", 0.5)
	paused := p.cycle()
	p.do(chromedp.Sleep(250 * time.Millisecond))
	if paused <= before || p.cycle() != paused || p.text("#play") != "Play" {
		t.Errorf("played from cycle %d, paused at %d, and is now at %d", before, paused, p.cycle())
	}

	p.do(chromedp.SendKeys(chromedp.CSS("#scrub"), kb.End+kb.ArrowLeft))
	p.click("#play", 0.5)
	run(p, chromedp.Poll[bool](`document.getElementById("scrub").value === document.getElementById("scrub").max &&
		document.getElementById("play").textContent === "Play"`))
}

func TestHoverAgreesWithTheRun(t *testing.T) {
	const width, height = 5, 4 // so that a cell is 5% of the chip
	folder := simulate(t, "-graph", "edge1k", "-set", "chip.width=5", "-set", "chip.height=4")
	p := open(t, folder)

	p.click("#scrub", 0.43)
	states := map[string]int{}
	for cell := range width * height {
		name, state, _ := strings.Cut(p.hover("#chip", cell%width, 1+cell/width, width, height+2), ": ")
		if want := fmt.Sprintf("Cell (%d, %d)", cell%width, cell/width); name != want {
			t.Errorf("got %q, want %q", name, want)
		}
		states[state]++
	}
	for i, state := range []string{"idle", "communicating", "computing", "both", "congested"} {
		got, want := p.text(fmt.Sprintf("#legend div:nth-child(%d)", i+1)), fmt.Sprintf("%s%d%%", state, 5*states[state])
		if got != want {
			t.Errorf("the legend has %q, and the cells %q", got, want)
		}
	}
	if tip := p.hover("#chip", 2, height+1, width, height+2); !strings.HasPrefix(tip, "IO cell (2, 4): ") {
		t.Errorf("the bottom row's tip is %q", tip)
	}

	cell := readCSV(t, folder, "cells.csv")[2*width+3]
	for i, want := range cell[2:] {
		tip := p.hover(fmt.Sprintf(".heat figure:nth-child(%d) canvas", i+1), 3, 2, width, height)
		if !strings.HasPrefix(strings.ReplaceAll(tip, ",", ""), "Cell (3 2): "+want+" ") {
			t.Errorf("heat map %d says %q, and cells.csv %s", i+1, tip, want)
		}
	}
}

func TestMarkupInNamesStaysText(t *testing.T) {
	const (
		graph  = `<img src=x onerror=window.ran=1><!--"'&amp;`
		vertex = `</script><script>window.ran=1</script><u>`
	)
	path := filepath.Join(t.TempDir(), graph+".tsv")
	if err := os.WriteFile(path, []byte(vertex+"\tb\nb\tc\nc\td\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	p := open(t, simulate(t, "-config", "8x8.toml", "-graph", path, "-root", vertex))
	// A graph's name is also a folder's, so it loses its punctuation before it reaches the page.
	if header := p.text("header"); !strings.Contains(header, "onerror") || !strings.Contains(header, "root "+vertex) {
		t.Errorf("the header is %q", header)
	}
	if run(p, chromedp.Evaluate[bool](`"ran" in window`)) || p.count("script") != 2 || p.count("img") != 3 || p.count("u") != 0 {
		t.Error("a name became part of the page")
	}
	if !run(p, chromedp.Evaluate[bool](`[...document.images].every(image => image.naturalWidth > 0)`)) || p.text("#cycle") == "" {
		t.Error("a name broke a plot or the player")
	}
}

func TestLargeAndThinChipsFitTheWindow(t *testing.T) {
	for _, chip := range []struct {
		width, height, columns, rows int
		tip                          string
	}{
		{4096, 1, 128, 1, "Cells (4064–4095, 0): "},
		{1, 300, 1, 100, "Cells (0, 297–299): "},
		{256, 256, 128, 128, "Cells (254–255, 254–255): "},
	} {
		t.Run(fmt.Sprintf("%dx%d", chip.width, chip.height), func(t *testing.T) {
			p := open(t, simulate(t, "-graph", "sbm:vertices=100",
				"-set", fmt.Sprint("chip.width=", chip.width), "-set", fmt.Sprint("chip.height=", chip.height)))
			if tip := p.hover("#chip", chip.columns-1, chip.rows, chip.columns, chip.rows+2); !strings.HasPrefix(tip, chip.tip) {
				t.Errorf("got %q, want %q", tip, chip.tip)
			}
			for _, window := range []int64{1200, 400} {
				p.do(chromedp.EmulateViewport(window, 900))
				if !run(p, chromedp.Evaluate[bool](`document.body.scrollWidth <= innerWidth &&
					[...document.querySelectorAll("canvas")].every(c => c.clientHeight >= 30 && c.clientHeight <= 600 && c.clientWidth >= 30)`)) {
					t.Errorf("the page does not fit a window %d wide", window)
				}
			}
		})
	}
}

func TestAnExplainedPageAgreesWithItsFilesAndFitsTheWindow(t *testing.T) {
	const side, workMap, workColumn = 8, 8, 10
	folder := simulate(t, "-config", "8x8.toml", "-graph", "edge1k", "-explain")
	p := open(t, folder)
	if verdict := p.text("#explain ul"); !strings.Contains(verdict, "lower bound") || p.count("#explain img") != 4 {
		t.Errorf("the section has %d figures, and says %q", p.count("#explain img"), verdict)
	}
	want := readCSV(t, folder, "explain-cells.csv")[2*side+3][workColumn]
	if tip := p.hover(fmt.Sprintf(".heat figure:nth-child(%d) canvas", workMap), 3, 2, side, side); strings.ReplaceAll(tip, ",", "") != "Cell (3 2): "+want+" cycles" {
		t.Errorf("the map of work says %q, and explain-cells.csv %s", tip, want)
	}
	p.do(chromedp.EmulateViewport(400, 900))
	if !run(p, chromedp.Evaluate[bool](`document.body.scrollWidth <= innerWidth && [...document.images].every(image => image.naturalWidth > 0)`)) {
		t.Error("the page does not fit a narrow window, or a figure is broken")
	}
}
