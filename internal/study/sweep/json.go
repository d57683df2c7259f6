package sweep

import (
	"github.com/ccasim/ccasim/internal/version"
	"github.com/ccasim/ccasim/streaming"
)

// reportFormat is the version of a [Report].
const reportFormat = 1

// Report is what -json prints: the rows of results.csv, summary.csv and skipped.csv.
type Report struct {
	Format  int             `json:"format"`
	Version string          `json:"version"`
	Runs    []runReport     `json:"runs"`
	Points  []pointReport   `json:"points"`
	Skipped []skippedReport `json:"skipped,omitempty"`
	// Baseline has the settings that each point's speedup and energy_ratio are measured against.
	Baseline map[string]string `json:"baseline,omitempty"`
}

type skippedReport struct {
	Settings map[string]string `json:"settings"`
	Reason   string            `json:"reason"`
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
	report := Report{Format: reportFormat, Version: version.Number, Baseline: map[string]string{}}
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
	for _, skipped := range s.skipped {
		settings := map[string]string{}
		for i, value := range skipped.Values {
			settings[s.axes[i].column()] = value
		}
		report.Skipped = append(report.Skipped, skippedReport{settings, skipped.Reason})
	}
	for _, b := range s.baseline {
		report.Baseline[b.column()] = b.Values[0]
	}
	return report
}
