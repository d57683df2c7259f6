package sweep

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/version"
)

var (
	//go:embed page/sweep.html
	pageLayout string
	//go:embed page/sweep.css
	pageStyle string
	//go:embed page/sort.js
	pageScript string
)

// page is what page/sweep.html shows. The template escapes every string in it.
type page struct {
	Title, Version, BaselineNote string
	Fixed                        []string // the settings that every run has
	Notices                      []string
	Headlines                    [][2]string // a name and a figure
	Points, Failed, Skipped      pageTable
	Plots                        []pagePlot
	Style                        template.CSS
	Script                       template.JS
}

type pagePlot struct {
	Description string
	Source      template.URL
}

// page returns sweep.html. drawn has the files of the plots, by name.
func (s *Sweep) page(loads []workload, plots map[string]chart.Chart, drawn map[string][]byte) ([]byte, error) {
	style, err := report.PageStyle()
	if err != nil {
		return nil, err
	}
	p := page{
		Title: "Sweep of " + filepath.Base(s.planFile), Version: version.Number, Notices: s.pageNotices(),
		Points: s.pointTable(loads), Failed: s.failedTable(), Skipped: s.skippedTable(),
		Style: style + template.CSS(pageStyle), Script: template.JS(pageScript),
		Headlines: [][2]string{
			{"Points", digits.Count(len(s.points))}, {"Seeds", digits.Count(len(s.axis(keySeed).Values))},
			{"Runs done", digits.Count(s.ended - s.failures)}, {"Runs failed", digits.Count(s.failures)}, {"Combinations skipped", digits.Count(len(s.skipped))},
		},
	}
	if s.baseline != nil {
		p.BaselineNote = s.baselineNote()
	}
	for _, a := range s.axes {
		if len(a.Values) == 1 {
			p.Fixed = append(p.Fixed, a.column()+" "+a.Values[0])
		}
	}
	for _, name := range slices.SortedFunc(maps.Keys(plots), overviewFirst) {
		p.Plots = append(p.Plots, pagePlot{chart.Caption(plots[name]), report.ImageSource(drawn[name+".svg"])})
	}
	layout, err := template.New("sweep").Parse(pageLayout)
	if err != nil {
		return nil, err
	}
	var html bytes.Buffer
	err = layout.Execute(&html, p)
	return html.Bytes(), err
}

// overviewFirst orders the names of plots.
func overviewFirst(a, b string) int {
	rank := func(name string) int { return slices.Index([]string{"energy", "time", "speedup", "time-energy"}, name) }
	return cmp.Or(rank(b)-rank(a), strings.Compare(a, b))
}

func (s *Sweep) pageNotices() (notices []string) {
	if left := len(s.runs) - s.ended; left > 0 {
		notices = append(notices, fmt.Sprintf("Runs still to do: %s. The table covers those that are done, and the plots wait for the rest.", digits.Count(left)))
	}
	for _, name := range s.StandIns() {
		notices = append(notices, "A graph was generated to stand in for "+name+". Its figures are not those of the real stream.")
	}
	return notices
}
