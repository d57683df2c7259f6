package report

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/textio/columns"
	"github.com/ccasim/ccasim/internal/textio/textfile"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

const largestTable = 256 << 20 // bytes

// SavedCharts returns the charts of a run's folder by name, from its result and its tables.
// Those whose table is missing are left out, with a notice.
func SavedCharts(folder string, notice func(string)) (map[string]chart.Chart, error) {
	r, err := readResult(filepath.Join(folder, resultFile))
	if err != nil {
		return nil, err
	}
	f, err := readCurve(filepath.Join(folder, activationFigure+".csv"), r)
	if errors.Is(err, fs.ErrNotExist) {
		notice(folder + " has no " + activationFigure + ".csv, so the activation is left out")
	} else if err != nil {
		return nil, err
	}
	cells, err := readCells(filepath.Join(folder, cellsFile), f.Grid)
	if errors.Is(err, fs.ErrNotExist) {
		notice(folder + " has no " + cellsFile + ", so its heat maps are left out")
	} else if err != nil {
		return nil, err
	}
	return newRunFigures(r, f, cells).charts(), nil
}

func readResult(path string) (*streaming.Result, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	r, err := streaming.ReadResult(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, CheckChip(path, r.Config.Chip, r.Explain)
}

// CheckChip refuses a stored record that could not be laid out on its own chip. accounts may be nil.
func CheckChip(path string, chip configs.Chip, accounts *explain.Report) error {
	const mostCells = 1 << 20
	if chip.Width < 1 || chip.Height < 1 || chip.Width > mostCells/chip.Height {
		return fmt.Errorf("%s: no chip has %d×%d cells", path, chip.Width, chip.Height)
	}
	if accounts != nil {
		for _, link := range accounts.Links {
			if min(link.From, link.To) < 0 || max(link.From, link.To) >= chip.Cells() {
				return fmt.Errorf("%s: the link from cell %d to cell %d is not on its chip", path, link.From, link.To)
			}
		}
	}
	return nil
}

// readNumbers calls each for the rows of a table of numbers. The last few wanted columns are optional, all or none.
func readNumbers(path string, wanted []columns.Column, optional int, each func([]float64) error) error {
	content, err := textfile.Read(path, largestTable)
	if err != nil {
		return err
	}
	text := string(content)
	if !columns.HasHeading(text, wanted) {
		wanted = wanted[:len(wanted)-optional]
	}
	if !columns.HasHeading(text, wanted) {
		return fmt.Errorf("%s:1: the heading is not the one that a run writes", path)
	}
	values := make([]float64, len(wanted))
	return columns.Read(path, text, wanted, func(row columns.Row) error {
		for i, field := range row.Fields {
			if values[i], err = strconv.ParseFloat(field, 64); err != nil || !(values[i] >= 0 && values[i] < math.MaxInt64) {
				return fmt.Errorf("%s is %.40q; it must be a number, 0 or more", wanted[i][0], field)
			}
		}
		return each(values)
	})
}

// readCurve returns a film with no frames. If there is an error, it has no curve either.
func readCurve(path string, r *streaming.Result) (*film.Film, error) {
	f := &film.Film{Grid: film.NewGrid(r.Config.Chip.Width, r.Config.Chip.Height, pageSide)}
	cells := func(percent float64) float64 { return percent * float64(f.Cells()) / 100 }
	var spans []film.Span
	err := readNumbers(path, []columns.Column{{"Cycle"}, {"Active compute cells (%)"}, {"Low"}, {"High"}}, 2, func(row []float64) error {
		first, mean, low, high := int64(row[0]), cells(row[1]), row[1], row[len(row)-1]
		if len(row) > 2 {
			low = row[2]
		} else {
			mean = math.Round(mean)
		}
		if n := len(spans); n > 0 && first <= spans[n-1].First {
			return fmt.Errorf("cycle %d comes after cycle %d", first, spans[n-1].First)
		}
		spans = append(spans, film.Span{First: first, Cycles: 1, Low: int32(math.Round(cells(low))), High: int32(math.Round(cells(high))), Sum: mean})
		return nil
	})
	if err != nil {
		return f, err
	}
	var end int64
	for i := range spans {
		if len(spans) > 1 { // all are as long as the first, or else the last is shorter
			spans[i].Cycles = spans[1].First - spans[0].First
		}
		spans[i].Sum, end = spans[i].Sum*float64(spans[i].Cycles), spans[i].Last()+1
	}
	if total := r.Total.Cycles; end < total || !r.Partial && end > 0 && spans[len(spans)-1].First >= total {
		return f, fmt.Errorf("%s covers %d cycles and %s has %d, so it is cut short or from another run", path, end, resultFile, total)
	}
	f.Spans, f.Starts = spans, starts(r, end)
	return f, nil
}

// starts returns the first cycle of each increment that has any, with the one that a partial run did not finish.
func starts(r *streaming.Result, end int64) (all []film.Start) {
	var cycle int64
	for i, increment := range r.Increments {
		if increment.Cycles > 0 {
			all = append(all, film.Start{Cycle: cycle, Increment: int64(i)})
		}
		cycle += increment.Cycles
	}
	if r.Partial && cycle < end {
		all = append(all, film.Start{Cycle: cycle, Increment: int64(len(r.Increments))})
	}
	if len(all) > film.MaxStarts {
		return nil
	}
	return all
}

func readCells(path string, grid film.Grid) (cells []sim.CellCounts, err error) {
	all, wanted := measures(), []columns.Column{{"x"}, {"y"}}
	for _, m := range all {
		wanted = append(wanted, columns.Column{m.column})
	}
	err = readNumbers(path, wanted, 0, func(row []float64) error {
		if x, y := len(cells)%grid.Width, len(cells)/grid.Width; row[0] != float64(x) || row[1] != float64(y) {
			return fmt.Errorf("the cell is (%v, %v), where this %d×%d chip has (%d, %d)", row[0], row[1], grid.Width, grid.Height, x, y)
		}
		cells = append(cells, sim.CellCounts{})
		for i, m := range all {
			*m.of(&cells[len(cells)-1]) = int64(row[2+i])
		}
		return nil
	})
	if err == nil && cells != nil && len(cells) != grid.Cells() {
		err = fmt.Errorf("%s has %d cells, and the chip of %s has %d", path, len(cells), resultFile, grid.Cells())
	}
	return cells, err
}
