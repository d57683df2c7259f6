package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/study/compare"
	"github.com/ccasim/ccasim/internal/study/contingency"
	"github.com/ccasim/ccasim/internal/study/rhizome"
	"github.com/ccasim/ccasim/internal/study/ssca2"
	"github.com/ccasim/ccasim/internal/study/sweep"
	"github.com/ccasim/ccasim/internal/study/traffic"
)

// savedCharts returns the charts of every record in a folder, by name.
func savedCharts(ctx context.Context, e *env, apps appList, folder string) (map[string]chart.Chart, error) {
	if info, err := os.Stat(folder); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is a file; name the folder that a command wrote", folder)
	}
	type charts = map[string]chart.Chart
	var records []string
	all := charts{}
	for _, kind := range []struct {
		record string
		read   func() (charts, error)
	}{
		{report.RunContents().Record, func() (charts, error) {
			if ssca2.Wrote(folder) {
				return ssca2.SavedCharts(folder)
			}
			return report.SavedCharts(folder, e.notice)
		}},
		{sweep.Contents().Record, func() (charts, error) {
			return sweep.SavedCharts(ctx, folder, sweep.Host{Apps: apps, Policies: e.policies})
		}},
		{compare.Contents().Record, func() (charts, error) { return compare.SavedCharts(folder) }},
		{contingency.Contents().Record, func() (charts, error) { return contingency.SavedCharts(folder) }},
		{rhizome.Contents().Record, func() (charts, error) { return rhizome.SavedCharts(folder) }},
		{traffic.Contents().Record, func() (charts, error) { return traffic.SavedCharts(folder, e.notice) }},
	} {
		records = append(records, kind.record)
		if _, err := os.Stat(filepath.Join(folder, kind.record)); err != nil {
			continue
		}
		found, err := kind.read()
		if err != nil {
			return nil, err
		}
		for name, c := range found {
			if all[name] != nil {
				return nil, fmt.Errorf("%s has the records of two commands that both draw %s; move %s to a folder of its own", folder, name, kind.record)
			}
			all[name] = c
		}
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("%s has nothing to draw; figures come from %s", folder, strings.Join(records, ", "))
	}
	return all, nil
}
