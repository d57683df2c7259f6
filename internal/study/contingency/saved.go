package contingency

import (
	"path/filepath"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
)

// SavedCharts returns the charts of the result in a folder, by name.
func SavedCharts(folder string) (map[string]chart.Chart, error) {
	path, r := filepath.Join(folder, Contents().Record), Result{Config: configs.Default()}
	if err := report.ReadRecord(path, resultFormat, &r); err != nil {
		return nil, err
	}
	if err := report.CheckChip(path, r.Config.Chip, r.Explain); err != nil {
		return nil, err
	}
	return report.ChartsOf(r.AddFiles), nil
}
