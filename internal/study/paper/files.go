package paper

import (
	"bytes"
	"encoding/csv"
	"slices"

	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

const reportFile = "paper.json"

// Contents is what [Report.Save] may write.
func Contents() report.Contents {
	tables := []string{"tables.txt", "table1.csv", "table2.csv"}
	return report.Contents{Record: reportFile, Others: slices.Concat(tables, report.Figures("figure[0-9]*-*"), report.ExplanationFiles(report.ExplainPrefix+"-*"))}
}

// Save writes the report, its tables and its plots, all of them or none.
func (r *Report) Save(folder string) error {
	record, err := report.JSON(r)
	if err != nil {
		return err
	}
	files := report.NewFolder(folder, reportFile)
	files.Add(reportFile, record)
	files.Add("tables.txt", []byte(r.Text()))
	files.AddCSV("table1", r.table1())
	files.AddCSV("table2", r.table2())
	r.addExplanations(files)
	for name, f := range r.figures() {
		rows, err := f.marked(files.AddChart(name, f.chart))
		if err != nil {
			return err
		}
		files.AddCSV(name, rows)
	}
	return files.Save()
}

// marked adds the plot's subtitle to each row of its data, so that the CSV carries the same caveats as the plot.
func (f figure) marked(data []byte) ([][]string, error) {
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	note := "note"
	for i := range rows {
		rows[i], note = append(rows[i], note), f.subtitle
	}
	return rows, err
}

func (r *Report) table1() [][]string {
	rows := [][]string{{"graph", "source", "status", "vertices", "increment", "edges", "published_edges", "difference"}}
	for _, s := range r.Streams {
		for increment, edges := range s.IncrementEdges.comparisons {
			rows = append(rows, append(s.fields(safecsv.Int(s.Vertices), increment), edges.fields()...))
		}
	}
	return rows
}

func (r *Report) table2() [][]string {
	rows := [][]string{{"graph", "source", "status", "app",
		"time_us", "published_time_us", "time_difference", "energy_uj", "published_energy_uj", "energy_difference"}}
	for _, s := range r.Streams {
		for _, e := range s.experiments() {
			rows = append(rows, append(append(s.fields(e.app), e.TimeUS.fields()...), e.EnergyUJ.fields()...))
		}
	}
	return rows
}

func (s *Stream) fields(more ...string) []string {
	return append([]string{s.Name, string(s.Source), s.status()}, more...)
}

func (c Comparison) fields() []string {
	return []string{safecsv.Float(c.Ours), safecsv.Float(c.Published), safecsv.Float(c.Difference)}
}
