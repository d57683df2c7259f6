package sweep

import (
	"github.com/ccasim/ccasim/internal/version"
	"github.com/ccasim/ccasim/streaming"
)

// Report is what -json prints: the rows of results.csv and summary.csv.
type Report struct {
	Format  int           `json:"format"`
	Version string        `json:"version"`
	Runs    []runReport   `json:"runs"`
	Points  []pointReport `json:"points"`
}

type runReport struct {
	Run      int                `json:"run"`
	Settings map[string]string  `json:"settings"`
	Seed     uint64             `json:"seed"`
	Status   string             `json:"status"`
	Total    *streaming.Total   `json:"total,omitempty"`
	Summary  map[string]float64 `json:"summary,omitempty"`
	Explain  explained          `json:"explain,omitzero"`
	Error    string             `json:"error,omitempty"`
}

type pointReport struct {
	Point    int               `json:"point"`
	Settings map[string]string `json:"settings"`
	Seeds    int               `json:"seeds"`
	Total    map[string]spread `json:"total,omitempty"`
}

// Report returns the runs so far.
func (s *Sweep) Report() Report {
	report := Report{Format: folderFormat, Version: version.Number}
	columns := s.settingColumns()
	for _, a := range s.averages() {
		settings := map[string]string{}
		for i, value := range a.settingFields() {
			settings[columns[i]] = value
		}
		report.Points = append(report.Points, pointReport{a.number, settings, a.seeds, a.of})
		for _, r := range a.runs {
			row := runReport{Run: r.number, Settings: settings, Seed: r.seed, Status: r.Status.String(), Summary: r.summary, Explain: r.explained, Error: r.Error}
			if r.Status == done {
				row.Total = &r.total
			}
			report.Runs = append(report.Runs, row)
		}
	}
	return report
}
