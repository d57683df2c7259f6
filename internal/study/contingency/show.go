package contingency

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Table returns the result as lines for the terminal.
func (r *Result) Table() []string {
	checked := "no"
	if r.Verified {
		checked = "yes"
	}
	ranking := [][]string{{"Rank", "Branch", "From", "To", "Flow (MW)", "Score"}}
	for i, b := range r.Top {
		ranking = append(ranking, []string{digits.Count(i + 1), fmt.Sprint(b.Row), b.From, b.To, digits.Fixed(b.FlowMW, 2), digits.Fixed(b.Score, 1)})
	}
	return slices.Concat(
		[]string{
			"contingencies of " + r.Grid.Name,
			fmt.Sprintf("%s buses, %s branches, %s hyperlinks", digits.Count(r.Grid.Buses), digits.Count(r.Grid.Branches), digits.Count(r.Grid.Hyperlinks)),
			fmt.Sprintf("%s, seed %d", report.Chip(r.Config), r.Seed),
			"",
		},
		report.Align(ranking),
		[]string{""},
		report.Align([][]string{
			{"Cycles", "Time (µs)", "Energy (µJ)", "Active", "Verified"},
			{digits.Count(r.Total.Cycles), digits.Measure(r.Total.TimeUS), digits.Measure(r.Total.EnergyUJ), digits.Percent(r.Total.MeanActive), checked},
		}),
		[]string{film.ActiveNote},
		r.Validation.table(),
		r.explanation().Lines(),
	)
}

func (r *Result) explanation() report.Explanation {
	return report.Explanation{Report: r.Explain, Config: r.Config, Part: "Increment", Subtitle: report.Chip(r.Config) + ", contingencies of " + r.Grid.Name}
}

func (v *Validation) table() []string {
	if v == nil {
		return nil
	}
	rows := [][]string{{"Top", "By score", "By flow", "By chance"}}
	for _, h := range v.HitRates {
		if h.Percent%20 == 10 {
			rows = append(rows, []string{fmt.Sprintf("%d%%", h.Percent), digits.Percent(h.Score), digits.Percent(h.Flow), digits.Percent(h.Chance)})
		}
	}
	return append([]string{"", "Hit rates against the performance index", v.scope()}, report.Align(rows)...)
}

func (v *Validation) scope() string {
	return fmt.Sprintf("%s outages, leaving out %s that split the grid", digits.Count(v.Outages), digits.Count(v.Splitting))
}

// Contents is what the folder may hold.
func Contents() report.Contents {
	return report.Contents{Record: "contingency.json", Others: slices.Concat(report.Figures("hit-rate"), report.ExplanationFiles(report.ExplainPrefix))}
}

// AddFiles adds any explanation, and the plot of a validated ranking.
func (r *Result) AddFiles(folder *report.Folder) {
	folder.AddExplanation(report.ExplainPrefix, r.explanation())
	if r.Validation == nil {
		return
	}
	lines := []chart.Line{{Name: "by betweenness"}, {Name: "by flow alone"}, {Name: "by chance", Dashed: true}}
	for _, h := range r.Validation.HitRates {
		for i, share := range []float64{h.Score, h.Flow, h.Chance} {
			lines[i].X, lines[i].Y = append(lines[i].X, float64(h.Percent)), append(lines[i].Y, 100*share)
		}
	}
	folder.AddChart("hit-rate", chart.Lines{
		Frame: chart.Frame{
			Title: "Worst outages found in " + r.Grid.Name, Subtitle: r.Validation.scope(),
			X: chart.Axis{Label: "Outages selected", Unit: "%"}, Y: chart.Axis{Label: "Hit rate", Unit: "%", AtLeast: 100},
		},
		Lines: lines,
	})
}
