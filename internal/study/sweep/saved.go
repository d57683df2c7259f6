package sweep

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/streaming"
)

// SavedCharts returns the charts of the finished sweep in dir, by name. It writes nothing, and needs
// neither the plan, the graphs, nor the applications and policies of the program that ran it.
func SavedCharts(ctx context.Context, dir string, apps []streaming.App) (map[string]chart.Chart, error) {
	f := &folder{dir: dir}
	m, err := readManifest(f.path(manifestFile))
	if err != nil {
		return nil, err
	}
	s, err := m.sweep(ctx, Host{Apps: f.withRecordedApps(m, apps)})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	for _, r := range s.runs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if r.outcome, err = f.result(r); errors.Is(err, fs.ErrNotExist) {
			r.outcome, err = readJSON[outcome](f.failurePath(r))
			if err != nil || r.Status != failed && r.Status != wrong {
				return nil, fmt.Errorf("%s has no result for %s; run the sweep again to finish it", dir, s.describe(r))
			}
			s.failures++
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", f.resultPath(r), err)
		}
	}
	return s.plots(s.workloads(s.averages())), nil
}
