package report

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

const resultFile = "result.json"

// Probe makes folder and reports whether results can be written there.
func Probe(folder string) error {
	return atomicfile.Probe(filepath.Join(folder, resultFile))
}

// RunContents is what [Save] may write.
func RunContents() Contents {
	tables := []string{PairsFile, cellsFile, "increments.csv", "report.html"}
	return Contents{resultFile, slices.Concat(tables, Figures(activationFigure, "cycles", "energy"), ExplanationFiles(ExplainPrefix), blockFiles(), heatFiles())}
}

// Save writes a run's folder: the result, the plots and the page. If that fails, an
// earlier run's files are all left as they were. cells may be empty.
func Save(folder string, r *streaming.Result, f *film.Film, cells []sim.CellCounts) error {
	files, err := render(r, f, cells)
	if err == nil {
		saved := NewFolder(folder, resultFile)
		for name, content := range files {
			saved.Add(name, content)
		}
		if r.Stop != nil && r.Stop.Differences != nil { // the caller has written that file, which may be too large for memory
			saved.listed[PairsFile] = fileChecksum(filepath.Join(folder, PairsFile))
		}
		err = saved.Save()
	}
	if path := filepath.Join(folder, resultFile); err != nil && files[resultFile] != nil {
		// With no earlier result to protect, try to write result.json alone, for which there may still be room.
		if _, missing := os.Lstat(path); missing != nil && atomicfile.WriteBytes(path, files[resultFile]) == nil {
			return fmt.Errorf("%w (%s was saved)", err, resultFile)
		}
	}
	return err
}

// render returns the folder's files by name.
func render(r *streaming.Result, f *film.Film, cells []sim.CellCounts) (map[string][]byte, error) {
	result, err := JSON(r)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{resultFile: result}

	figures, explanation := newRunFigures(r, f, cells), ExplanationOf(r)
	var drawn map[string][]byte
	var group errgroup.Group
	group.Go(func() (err error) {
		drawn, err = chart.Screen().AllFiles(figures.charts())
		return err
	})
	var increments bytes.Buffer
	group.Go(func() error { return safecsv.Write(&increments, incrementCSV(r)) })
	files[cellsFile] = cellCSV(r.Config.Chip.Width, cells)
	page := newPage(r, f, figures.heat)
	if err := cmp.Or(page.prepare(), group.Wait()); err != nil {
		return files, err
	}
	files["increments.csv"] = increments.Bytes()
	maps.Copy(files, drawn)
	for _, p := range figures.usual {
		page.Plots = append(page.Plots, newPagePlot(p.description, files[p.file+".svg"]))
	}
	if page.Explanation = explanation.forPage(figures.explaining, files); r.Explain != nil {
		files[ExplainPrefix+"-cells.csv"] = explanation.CellCSV()
	}
	files["report.html"], err = page.render()
	return files, err
}

func incrementCSV(r *streaming.Result) [][]string {
	rows := [][]string{{"increment", "edges", "cycles", "time_us", "energy_uj", "mean_active", "hops", "actions",
		"actions_worked", "active_cell_cycles", "branches", "branch_misses", "verified", "graph", "source", "deleted"}}
	for i, row := range r.Increments {
		rows = append(rows, []string{
			safecsv.Int(i + 1), safecsv.Int(row.Edges), safecsv.Int(row.Cycles),
			safecsv.Float(row.TimeUS), safecsv.Float(row.EnergyUJ), safecsv.Float(row.MeanActive),
			safecsv.Int(row.Hops), safecsv.Int(row.Actions), safecsv.Int(row.ActionsWorked),
			safecsv.Int(row.ActiveCellCycles), safecsv.Int(row.Branches), safecsv.Int(row.BranchMisses),
			strconv.FormatBool(row.Verified), r.Graph.Name, string(r.Graph.Source), safecsv.Int(row.Deleted),
		})
	}
	return rows
}
