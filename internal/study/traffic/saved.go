package traffic

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
)

// SavedCharts returns the charts of a folder's traffic.json, by name.
func SavedCharts(folder string, notice func(string)) (map[string]chart.Chart, error) {
	path := filepath.Join(folder, Contents().Record)
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	r := Result{Config: configs.Default()} // a key that the writer did not know takes its default
	switch err := json.Unmarshal(text, &r); {
	case r.Format > resultFormat:
		return nil, fmt.Errorf("%s has format %d; this release reads format %d", path, r.Format, resultFormat)
	case err != nil:
		return nil, fmt.Errorf("%s is damaged: %w", path, err)
	case r.Format < 1 || len(r.Points) == 0:
		return nil, fmt.Errorf("%s is not a result of ccasim traffic", path)
	}
	for _, p := range r.Points {
		if err := report.CheckChip(r.Config.Chip, p.Explain); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	files := report.NewFolder(folder, "")
	r.AddFiles(files)
	charts := files.Charts()
	if r.Pattern == replayPattern {
		notice(path + " does not keep a replay's latency by cycle, so that figure is left out; its data is in latency.csv")
		delete(charts, "latency")
	}
	return charts, nil
}
