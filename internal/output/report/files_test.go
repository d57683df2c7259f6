package report

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
	"github.com/ccasim/ccasim/traces"
)

// sampleFilm has random activity for each of a result's increments.
func sampleFilm(r *streaming.Result) *film.Film {
	random, recorder := rand.New(rand.NewPCG(1, 2)), NewRecorder(r.Config, 0)
	fill := func(states []traces.State) {
		for i := range states {
			states[i] = traces.State(random.IntN(8))
		}
	}
	for _, increment := range r.Increments {
		for range increment.Cycles {
			recorder.Record(random.IntN(r.Config.Chip.Cells()+1), fill)
		}
		recorder.EndIncrement()
	}
	return recorder.Film
}

func rendered(t *testing.T, r *streaming.Result, cells []sim.CellCounts) map[string][]byte {
	t.Helper()
	files, err := render(r, sampleFilm(r), cells)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestTheFolderHoldsTheRun(t *testing.T) {
	r, cells := sampleResult(), make([]sim.CellCounts, 8)
	r.Graph.Name, r.Graph.Source, r.Root = "=<b>x</b>", streaming.Generated, "</script>"
	cells[6] = sim.CellCounts{Actions: 1, Hops: 2000, ThrottledCycles: 3, PeakMemoryBytes: 4, PeakActions: 5, PeakDiffusions: 6}
	files := rendered(t, r, cells)
	for name, wants := range map[string][]string{
		"increments.csv": {"\n3,1000,1000,1,", ",'=<b>x</b>,generated,0\n"},
		"cells.csv":      {"\n2,1,1,2000,3,4,5,6,0\n"},
		"activation.csv": {"\n,1499,"},
		"cycles.csv":     {",2,0\n,3,1000\n"},
		"energy.csv":     {"\nleakage,3,0.008"},
		"activation.svg": {"(generated)"},
		"cycles.svg":     {"(generated)"},
		"energy.svg":     {"(generated)", "Energy (µJ)"},
		"report.html": {"<h1>bfs on =&lt;b&gt;x&lt;/b&gt; (generated)</h1>", "root &lt;/script&gt;",
			"Highest at (2, 1): 2,000 hops, or 8.0 times the mean.", "None in any cell.", "<td>memory_kib</td><td>2048</td>"},
	} {
		for _, want := range wants {
			if !bytes.Contains(files[name], []byte(want)) {
				t.Errorf("no %q in %s", want, name)
			}
		}
	}
	if back, err := streaming.ReadResult(bytes.NewReader(files[resultFile])); err != nil || back.Total != r.Total {
		t.Errorf("result.json reads back as %+v, %v", back, err)
	}
}

func TestARunWithNoCyclesStillHasAPage(t *testing.T) {
	page := string(rendered(t, &streaming.Result{Config: configs.Default(), Partial: true}, nil)["report.html"])
	if !strings.Contains(page, "Partial result") || strings.Contains(page, `id="player"`) || strings.Contains(page, "NaN") {
		t.Errorf("got %.2000s", page)
	}
}

func TestALongRunOfManyIncrementsStaysSmall(t *testing.T) {
	r := sampleResult()
	r.Increments = slices.Repeat(r.Increments[:1], 3000)
	files := rendered(t, r, nil)
	for name, content := range files {
		if len(content) > 8<<20 {
			t.Errorf("%s has %d bytes", name, len(content))
		}
	}
	if !bytes.Contains(files["report.html"], []byte("2,000 more in increments.csv")) ||
		!bytes.Contains(files["activation.svg"], []byte("mean of 16 cycles")) {
		t.Error("the page or the plot does not say what it leaves out")
	}
}

func TestAHeatMapKeepsOneHotCellOfALargeChip(t *testing.T) {
	grid := film.NewGrid(4096, 3, pageSide)
	cells := make([]sim.CellCounts, grid.Cells())
	cells[4096+100].Actions, cells[4096+101].Actions = 9, 3
	heat := heatMaps(grid, cells)[0]
	if len(heat.Blocks) != 128*3 || heat.Blocks[128+3] != 9 || !strings.Contains(heat.Finding, "(100, 1)") {
		text, _ := json.Marshal(heat)
		t.Errorf("%s: %s", heat.Finding, text)
	}
}

func TestAFailedSaveLeavesTheEarlierRun(t *testing.T) {
	folder, r := t.TempDir(), sampleResult()
	if err := os.Mkdir(filepath.Join(folder, "report.html"), 0o777); err != nil {
		t.Fatal(err)
	}
	// The first run has nothing to protect, and saves its result. The second must not replace it.
	for _, seed := range []uint64{41, 42} {
		r.Seed = seed
		if err := Save(folder, r, sampleFilm(r), nil); err == nil || !strings.Contains(err.Error(), "report.html") {
			t.Errorf("got %v", err)
		}
		result, _ := os.ReadFile(filepath.Join(folder, resultFile))
		if entries, _ := os.ReadDir(folder); len(entries) != 2 || !bytes.Contains(result, []byte(`"seed": 41`)) {
			t.Errorf("after seed %d the folder has %v, and the result is %.200s", seed, entries, result)
		}
	}
}

// BenchmarkSave writes the folder of a run the size of the paper's.
func BenchmarkSave(b *testing.B) {
	r := sampleResult()
	r.Config, r.Increments[0].Cycles = configs.Default(), 4445
	r.Increments = slices.Repeat(r.Increments[:1], 10)
	f, cells, folder := sampleFilm(r), make([]sim.CellCounts, 1024), b.TempDir()
	for b.Loop() {
		if err := Save(folder, r, f, cells); err != nil {
			b.Fatal(err)
		}
	}
}
