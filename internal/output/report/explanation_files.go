package report

import (
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// ExplainPrefix starts the name of every file of an explanation.
const ExplainPrefix = "explain"

// ExplanationFiles returns the names of all that an explanation can have.
func ExplanationFiles(prefix string) []string {
	return append(Figures(prefix+"-bounds", prefix+"-causes", prefix+"-links", prefix+"-latency"), prefix+"-cells.csv")
}

// AddExplanation adds the files of an explanation, if it has any. partNames, if given, follow the numbers of its parts.
func (f *Folder) AddExplanation(prefix string, e Explanation, partNames ...string) {
	for _, p := range e.plots(prefix, partNames...) {
		f.AddChart(p.file, p.chart)
	}
	if e.Report != nil {
		f.Add(prefix+"-cells.csv", e.CellCSV())
	}
}

// cellAccount is one count in the accounts of a compute cell.
type cellAccount struct {
	column string
	count  int64
}

func (e Explanation) cellAccounts(c explain.Cell) (all []cellAccount) {
	for _, cause := range causes(c.Cores) {
		all = append(all, cellAccount{cause.name, cause.cycles})
	}
	all = append(all, cellAccount{"work", c.Work}, cellAccount{"refusals", c.Network.Refusals}, cellAccount{"halted", c.Network.Halted})
	if l := c.EdgeLatency; e.hasEdges() {
		all = append(all, cellAccount{"latency_p50", l.P50}, cellAccount{"latency_p90", l.P90}, cellAccount{"latency_p99", l.P99}, cellAccount{"latency_max", l.Max})
	}
	return all
}

// CellCSV has a row of accounts for each compute cell.
func (e Explanation) CellCSV() []byte {
	text, width := []byte("x,y"), e.Config.Chip.Width
	for _, account := range e.cellAccounts(explain.Cell{}) {
		text = append(text, ","+account.column...)
	}
	for id, c := range e.Cells {
		text = append(text, "\n"+safecsv.Int(id%width)+","+safecsv.Int(id/width)...)
		for _, account := range e.cellAccounts(c) {
			text = append(text, ","+safecsv.Int(account.count)...)
		}
	}
	return append(text, '\n')
}

func (e Explanation) heatMaps(grid film.Grid) []heatMap {
	if e.Report == nil || len(e.Cells) != grid.Cells() {
		return nil
	}
	all := []heatMap{
		newHeatMap(grid, "work", "Core at work", "cycles", func(id int) int64 { return e.Cells[id].Work }),
		newHeatMap(grid, "halted", "Router halted by its core", "cycles", func(id int) int64 { return e.Cells[id].Network.Halted }),
		newHeatMap(grid, "refusals", "Refusals of the cell's links", "refusals", func(id int) int64 { return e.Cells[id].Network.Refusals }),
	}
	if e.hasEdges() {
		all = append(all, newHeatMap(grid, "latency", "Latency of the cell's edges, p90", "cycles", func(id int) int64 { return e.Cells[id].EdgeLatency.P90 }))
	}
	return all
}

// pageExplanation is the page's section of accounts.
type pageExplanation struct {
	Verdict             []string
	Plots               []pagePlot
	Bounds, Kinds       [][]string
	Tables              [][][]string
	BoundNote, KindNote string
}

// forPage takes the figures from the folder's files. It returns nil without a report.
func (e Explanation) forPage(figures []plot, files map[string][]byte) *pageExplanation {
	if e.Report == nil {
		return nil
	}
	p := &pageExplanation{
		Verdict: e.Verdict, Bounds: e.boundTable(), Kinds: e.kindTable(), Tables: [][][]string{e.coreTable(), e.holdUpTable()},
		BoundNote: e.boundNote(), KindNote: kindNote,
	}
	if len(e.Increments) > pageRows {
		p.Bounds = append(p.Bounds[:1+pageRows], []string{"the rest are in " + resultFile}, p.Bounds[len(p.Bounds)-1])
	}
	for _, figure := range figures {
		p.Plots = append(p.Plots, newPagePlot(figure.description, files[figure.file+".svg"]))
	}
	return p
}
