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
	"github.com/ccasim/ccasim/internal/study/paper"
	"github.com/ccasim/ccasim/internal/study/rhizome"
	"github.com/ccasim/ccasim/internal/study/ssca2"
	"github.com/ccasim/ccasim/internal/study/sweep"
	"github.com/ccasim/ccasim/internal/study/traffic"
)

// savedKind is one command's record, and the way to its charts.
type savedKind struct {
	record  string
	whyNone string // if the record gives no chart
	read    func() (map[string]chart.Chart, error)
}

// savedCharts returns the charts of every record in a folder, by name.
func savedCharts(ctx context.Context, e *env, apps appList, folder string) (map[string]chart.Chart, error) {
	if info, err := os.Stat(folder); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is a file; name the folder that a command wrote", folder)
	}
	type charts = map[string]chart.Chart
	var records []string
	var whyNone string
	all := charts{}
	first := savedKind{report.RunContents().Record, "its run finished no increment", func() (charts, error) { return report.SavedCharts(folder, e.notice) }}
	if ssca2.Wrote(folder) {
		first.whyNone = "ssca2 has figures only with -sizes or -explain; run it again with one of those"
		first.read = func() (charts, error) { return ssca2.SavedCharts(folder) }
	}
	for _, kind := range []savedKind{
		first,
		{sweep.Contents().Record, "every run of its sweep failed", func() (charts, error) { return sweep.SavedCharts(ctx, folder, apps) }},
		{compare.Contents().Record, "its runs cannot be compared", func() (charts, error) { return compare.SavedCharts(folder) }},
		{contingency.Contents().Record, "contingency has figures only with -validate or -explain; run it again with one of those",
			func() (charts, error) { return contingency.SavedCharts(folder) }},
		{rhizome.Contents().Record, "its study finished no chip", func() (charts, error) { return rhizome.SavedCharts(folder) }},
		{traffic.Contents().Record, "a replay keeps no figure without -explain; run it again with that",
			func() (charts, error) { return traffic.SavedCharts(folder, e.notice) }},
	} {
		records = append(records, kind.record)
		if _, err := os.Stat(filepath.Join(folder, kind.record)); err != nil {
			continue
		}
		found, err := kind.read()
		if err != nil {
			return nil, err
		}
		whyNone = kind.whyNone
		for name, c := range found {
			if all[name] != nil {
				return nil, fmt.Errorf("%s has the records of two commands that both draw %s; move %s to a folder of its own", folder, name, kind.record)
			}
			all[name] = c
		}
	}
	if len(all) > 0 {
		return all, nil
	} else if whyNone != "" {
		return nil, fmt.Errorf("%s has nothing to draw: %s", folder, whyNone)
	} else if _, err := os.Stat(filepath.Join(folder, paper.Contents().Record)); err == nil {
		return nil, fmt.Errorf("the figures of \"ccasim paper\" cannot be drawn again; use the PDFs in %s, or save a run of one stream, as in: ccasim -graph snowball50k", folder)
	}
	return nil, fmt.Errorf("%s has nothing to draw; figures come from %s, and it has none of them", folder, strings.Join(records, ", "))
}
