package ssca2

import (
	"path/filepath"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
)

// Wrote reports whether the result in a folder is that of the benchmark. A run has a file of the same name.
func Wrote(folder string) bool {
	var r struct{ Kernels []Kernel }
	return report.ReadRecord(filepath.Join(folder, Contents().Record), resultFormat, &r) == nil && r.Kernels != nil
}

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
