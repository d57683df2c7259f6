package sweep

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// mostPageRows is about what a browser can sort without a wait.
const mostPageRows = 5000

type pageTable struct {
	Headings []pageHeading
	Rows     [][]pageCell
	Remark   string
}

type pageHeading struct {
	Name string
	Text bool // the column has words and not numbers
}

type pageCell struct {
	Text   string
	Number string // in full, to sort by; empty if there is none
}

// column is how a table shows one thing about each of its rows.
type column[Row any] struct {
	pageHeading
	cell func(Row) pageCell
}

func textColumn[Row any](name string, text func(Row) string) column[Row] {
	return column[Row]{pageHeading{name, true}, func(row Row) pageCell { return pageCell{Text: text(row)} }}
}

func numberColumn[Row any](name string, show func(float64) string, number func(Row) (value float64, known bool)) column[Row] {
	return column[Row]{pageHeading{Name: name}, func(row Row) pageCell {
		if value, known := number(row); known {
			return pageCell{show(value), safecsv.Float(value)}
		}
		return pageCell{Text: "-"}
	}}
}

func decimals(count int) func(float64) string {
	return func(value float64) string { return digits.Fixed(value, count) }
}

// newPageTable shows the first rows. file is where all of them are.
func newPageTable[Row any](columns []column[Row], rows []Row, file string) (t pageTable) {
	for _, c := range columns {
		t.Headings = append(t.Headings, c.pageHeading)
	}
	for _, row := range rows[:min(len(rows), mostPageRows)] {
		var cells []pageCell
		for _, c := range columns {
			cells = append(cells, c.cell(row))
		}
		t.Rows = append(t.Rows, cells)
	}
	if more := len(rows) - mostPageRows; more > 0 {
		t.Remark = fmt.Sprintf("%s more rows are in %s.", digits.Count(more), file)
	}
	return t
}

// variedColumns has one for each setting that is not the same in all points.
func variedColumns[Row any](s *Sweep, values func(Row) []string) (columns []column[Row]) {
	for i, a := range s.settings() {
		if len(a.Values) == 1 {
			continue
		}
		name := strings.ReplaceAll(a.column(), ".", ".\u200b") // a heading may break after the dot
		c := textColumn(name, func(row Row) string { return values(row)[i] })
		if a.isNumeric() {
			c.Text, c.cell = false, func(row Row) pageCell { return pageCell{values(row)[i], values(row)[i]} }
		}
		columns = append(columns, c)
	}
	return columns
}

func (a axis) isNumeric() bool {
	return !slices.ContainsFunc(a.Values, func(value string) bool {
		_, err := strconv.ParseFloat(value, 64)
		return err != nil
	})
}

// pointTable lists each workload's designs, the fastest first. If they are too many, the slowest are left out.
func (s *Sweep) pointTable(loads []workload) pageTable {
	var rows, slowest []average
	front := map[*point]string{}
	for _, load := range loads {
		points := load.fastestFirst()
		shown := min(len(points), max(mostPageRows/len(loads), 1))
		rows, slowest = append(rows, points[:shown]...), append(slowest, points[shown:]...)
		best, _ := load.front()
		for _, a := range best {
			front[a.point] = "yes"
		}
	}
	return newPageTable(slices.Concat(
		[]column[average]{numberColumn("Point", decimals(0), func(a average) (float64, bool) { return float64(a.number), true })},
		variedColumns(s, func(a average) []string { return a.values }),
		s.figureColumns(),
		[]column[average]{textColumn("Pareto front", func(a average) string { return front[a.point] })},
	), append(rows, slowest...), summaryFile)
}

func (s *Sweep) figureColumns() []column[average] {
	mean := func(name, key string, show func(float64) string) column[average] {
		return numberColumn(name, show, func(a average) (float64, bool) { return a.of[key].Mean, a.of[key].count > 0 })
	}
	deviation := func(key string, show func(float64) string) column[average] {
		return numberColumn("±\u00a0sd", show, func(a average) (float64, bool) { return a.of[key].SD, a.of[key].count > 1 })
	}
	columns := []column[average]{
		numberColumn("Seeds", decimals(0), func(a average) (float64, bool) { return float64(a.seeds), true }),
		mean("Cycles", cycles, decimals(0)), deviation(cycles, decimals(0)),
		numberColumn("Time (µs)", digits.Measure, func(a average) (float64, bool) { return a.shownTime(), a.seeds > 0 }),
		mean("Energy (µJ)", energy, digits.Measure), mean("Area (mm²)", area, decimals(1)),
	}
	if s.baseline != nil {
		columns = append(columns, mean("Speed-up", speedup, decimals(3)), deviation(speedup, decimals(3)), mean("Energy ratio", energyRatio, decimals(3)))
	}
	if s.explains() {
		columns = append(columns, mean("Bound", "explain.bounds.cycles", decimals(0)),
			numberColumn("Cores idle", digits.Percent, func(a average) (float64, bool) { return a.idleShare(), true }), textColumn("Limit", average.limits))
	}
	return columns
}

func (s *Sweep) failedTable() pageTable {
	runs := slices.DeleteFunc(slices.Clone(s.runs), func(r *run) bool { return r.Status == done || r.Status == pending })
	return newPageTable(slices.Concat(
		[]column[*run]{numberColumn("Run", decimals(0), func(r *run) (float64, bool) { return float64(r.number), true })},
		variedColumns(s, func(r *run) []string { return r.values }),
		[]column[*run]{textColumn("Seed", func(r *run) string { return fmt.Sprint(r.seed) }), textColumn("Error", func(r *run) string { return r.Error })},
	), runs, resultsFile)
}

func (s *Sweep) skippedTable() pageTable {
	columns := variedColumns(s, func(p skippedPoint) []string { return p.Values })
	return newPageTable(append(columns, textColumn("Reason", func(p skippedPoint) string { return p.Reason })), s.skipped, skippedFile)
}
