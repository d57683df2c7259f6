package rhizome

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// Contents is what the study may write. The names are not those of the streaming paper's, so the two can share a folder.
func Contents() report.Contents {
	others := slices.Concat([]string{"rhizome.txt", "rhizome.csv"}, report.Figures("rhizome-cycles", "rhizome-differences"),
		report.ExplanationFiles(report.ExplainPrefix+"-rhizome-*"))
	return report.Contents{Record: "rhizome.json", Others: others}
}

// measure is one of the counts that the authors give.
type measure struct {
	name string
	Comparison
}

func (c Chip) measures() []measure {
	return []measure{{"cycles", c.Cycles}, {"hops", c.Hops}, {"actions", c.Actions}}
}

// settings goes on the table and every plot.
func (r *Report) settings() string {
	var changed []string
	for _, c := range r.Chips {
		changed = append(changed, c.Changed...)
	}
	if slices.Sort(changed); len(changed) > 0 {
		return fmt.Sprintf("Seed %d; changed from the study's settings: %s", r.Seed, strings.Join(slices.Compact(changed), ", "))
	}
	return fmt.Sprintf("Seed %d; the study's settings", r.Seed)
}

// Table returns the lines for the terminal.
func (r *Report) Table() []string {
	lines := []string{"Static BFS, beside the runs of Chandio and others (arXiv 2402.06086)", r.settings()}
	if r.Partial {
		lines = append(lines, "Partial result: the runs stopped early.")
	}
	rows := [][]string{{"Chip", "Cycles", "Authors", "Least", "Most", "Diff.", "Hops", "Diff.", "Actions", "Diff."}}
	for _, c := range r.Chips {
		least, most := c.Cycles.Published.bounds()
		rows = append(rows, []string{
			c.Name, digits.Count(c.Cycles.Ours), digits.Fixed(c.Cycles.Published.mean(), 0), digits.Count(least), digits.Count(most), c.Cycles.change(),
			digits.Count(c.Hops.Ours), c.Hops.change(), digits.Count(c.Actions.Ours), c.Actions.change(),
		})
	}
	lines = slices.Concat(lines, []string{""}, report.Align(rows), []string{"", "A difference is from the mean of the authors' runs."})
	for _, c := range r.Chips {
		if c.Explain != nil {
			lines = slices.Concat(lines, []string{"", "What set the time of " + c.Name}, report.Wrap(c.Explain.Verdict...))
		}
	}
	return lines
}

func (c Comparison) change() string { return fmt.Sprintf("%+.1f%%", 100*c.Difference) }

// AddFiles adds the tables and the plots.
func (r *Report) AddFiles(files *report.Folder) {
	files.Add("rhizome.txt", []byte(report.Text(r.Table()...)))
	files.AddCSV("rhizome", r.rows())
	files.AddChart("rhizome-cycles", r.cyclesChart())
	files.AddChart("rhizome-differences", r.differencesChart())
	for _, c := range r.Chips {
		explanation := report.Explanation{Report: c.Explain, Config: c.Config, Subtitle: report.Chip(c.Config) + ". " + r.settings(), Part: "Increment"}
		files.AddExplanation(report.ExplainPrefix+"-rhizome-"+c.Name, explanation)
	}
}

func (r *Report) rows() [][]string {
	rows := [][]string{{"chip", "changed", "count", "ours", "published_mean", "published_least", "published_most", "difference"}}
	for _, c := range r.Chips {
		for _, m := range c.measures() {
			least, most := m.Published.bounds()
			rows = append(rows, []string{c.Name, strings.Join(c.Changed, " "), m.name, safecsv.Int(m.Ours),
				safecsv.Float(m.Published.mean()), safecsv.Int(least), safecsv.Int(most), safecsv.Float(m.Difference)})
		}
	}
	return rows
}

func (r *Report) barsByChip(title string, y chart.Axis, series ...chart.BarSeries) chart.Bars {
	bars := chart.Bars{Frame: chart.Frame{Title: title, Subtitle: r.settings(), X: chart.Axis{Label: "Chip"}, Y: y}, Series: series}
	for _, c := range r.Chips {
		bars.Groups = append(bars.Groups, c.Name)
	}
	return bars
}

func (r *Report) cyclesChart() chart.Bars {
	ours, theirs := chart.BarSeries{Name: "ccasim"}, chart.BarSeries{Name: "authors: mean and range"}
	for _, c := range r.Chips {
		least, most := c.Cycles.Published.bounds()
		ours.Values, theirs.Values = append(ours.Values, float64(c.Cycles.Ours)), append(theirs.Values, c.Cycles.Published.mean())
		theirs.Low, theirs.High = append(theirs.Low, float64(least)), append(theirs.High, float64(most))
	}
	return r.barsByChip("Static BFS on a uniform random graph", chart.Axis{Label: "Time", Unit: "cycles"}, ours, theirs)
}

func (r *Report) differencesChart() chart.Bars {
	series := make([]chart.BarSeries, len(Chip{}.measures()))
	for _, c := range r.Chips {
		for i, m := range c.measures() {
			series[i].Name, series[i].Values = m.name, append(series[i].Values, 100*m.Difference)
		}
	}
	return r.barsByChip("ccasim against the mean of the authors' runs", chart.Axis{Label: "Difference", Unit: "%"}, series...)
}
