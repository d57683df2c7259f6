package compare

import (
	"fmt"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
)

// SavedCharts returns the charts of the comparison in a folder, by name. It needs none of the runs that were compared.
func SavedCharts(folder string) (map[string]chart.Chart, error) {
	var c Comparison
	path := filepath.Join(folder, Contents().Record)
	if err := report.ReadRecord(path, format, &c); err != nil {
		return nil, err
	}
	if len(c.Runs) == 0 {
		return nil, fmt.Errorf("%s has no runs", path)
	}
	return report.ChartsOf(c.AddFiles), nil
}
