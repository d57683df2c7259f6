package traffic

import (
	"fmt"
	"path/filepath"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
)

// SavedCharts returns the charts of the result in a folder, by name.
func SavedCharts(folder string, notice func(string)) (map[string]chart.Chart, error) {
	path, r := filepath.Join(folder, Contents().Record), Result{Config: configs.Default()}
	if err := report.ReadRecord(path, resultFormat, &r); err != nil {
		return nil, err
	}
	if len(r.Points) == 0 {
		return nil, fmt.Errorf("%s has no points", path)
	}
	for _, p := range r.Points {
		if err := report.CheckChip(path, r.Config.Chip, p.Explain); err != nil {
			return nil, err
		}
	}
	charts := report.ChartsOf(r.AddFiles)
	if r.Pattern == replayPattern {
		notice(path + " does not keep the latency of a replay by cycle, so that figure is left out; its data is in latency.csv")
		delete(charts, "latency")
	}
	return charts, nil
}
