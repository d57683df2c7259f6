package rhizome

import (
	"fmt"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
)

// SavedCharts returns the charts of the report in a folder, by name.
func SavedCharts(folder string) (map[string]chart.Chart, error) {
	var r Report
	path := filepath.Join(folder, Contents().Record)
	if err := report.ReadRecord(path, reportFormat, &r); err != nil {
		return nil, err
	}
	if len(r.Chips) == 0 {
		return nil, fmt.Errorf("%s has no chips", path)
	}
	for _, c := range r.Chips {
		if err := report.CheckChip(path, c.Config.Chip, c.Explain); err != nil {
			return nil, err
		}
		for _, m := range c.measures() {
			if len(m.Published) == 0 {
				return nil, fmt.Errorf("%s has no published %s for %s", path, m.name, c.Name)
			}
		}
	}
	return report.ChartsOf(r.AddFiles), nil
}
