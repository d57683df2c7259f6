package sweep

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/ccasim/ccasim/internal/output/chart"
)

// SavedCharts returns the charts of the finished sweep in dir, by name. It needs neither the plan nor the graphs, and writes nothing.
func SavedCharts(ctx context.Context, dir string, host Host) (map[string]chart.Chart, error) {
	f := &folder{dir: dir}
	m, err := readManifest(f.path(manifestFile))
	if err != nil {
		return nil, err
	}
	s, err := m.sweep(ctx, host)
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
