package compare

import (
	"math"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
)

// The names of the plots.
const (
	totalsPlot  = "compare"
	speedupPlot = "compare-speedup"
	energyPlot  = "compare-energy"
	causesPlot  = "compare-causes"
)

// Contents is what a comparison may write in its folder.
func Contents() report.Contents {
	return report.Contents{Record: "comparison.json", Others: report.Figures(totalsPlot, speedupPlot, energyPlot, causesPlot)}
}

// AddFiles adds the plots.
func (c *Comparison) AddFiles(folder *report.Folder) {
	folder.AddChart(totalsPlot, c.totals())
	if c.increments() > 1 {
		folder.AddChart(speedupPlot, c.byIncrement("Speed-up", func(s span) *float64 { return s.Speedup }))
		folder.AddChart(energyPlot, c.byIncrement("Energy ratio", func(s span) *float64 { return s.EnergyRatio }))
	}
	if len(c.explained()) > 0 {
		folder.AddChart(causesPlot, c.causes())
	}
}

// subject names the work that the runs did, and says if that was not the same.
func (c *Comparison) subject() string {
	var titles []string
	differ := ""
	for _, r := range c.Runs {
		if title := report.Title(r.result); !slices.Contains(titles, title) {
			titles = append(titles, title)
		}
		if graphDifferences(r.result, c.Runs[0].result) != nil {
			differ = "The graphs differ: "
		}
	}
	return differ + strings.Join(titles, "; ")
}

func orGap(ratio *float64) float64 {
	if ratio == nil {
		return math.NaN()
	}
	return *ratio
}

func (c *Comparison) totals() chart.Chart {
	bars := chart.Bars{Groups: []string{"Speed-up", "Energy", "Area"}, Frame: chart.Frame{
		Title: "Speed-up, energy and area", Subtitle: c.Subject, Y: chart.Axis{Label: "Against " + c.Runs[0].Name},
	}}
	for _, r := range c.Runs {
		bars.Series = append(bars.Series, chart.BarSeries{Name: r.Name, Values: []float64{orGap(r.Total.Speedup), orGap(r.Total.EnergyRatio), orGap(r.AreaRatio)}})
	}
	return bars
}

func (c *Comparison) byIncrement(name string, of func(span) *float64) chart.Chart {
	const mostDots = 30
	lines := chart.Lines{Frame: chart.Frame{
		Title: name + " by increment", Subtitle: c.Subject, X: chart.Axis{Label: "Increment", Tight: true}, Y: chart.Axis{Label: name},
	}}
	for i, r := range c.Runs {
		line := chart.Line{Name: r.Name, Dashed: i == 0, Dots: i > 0 && len(r.Increments) <= mostDots}
		for k, part := range r.Increments {
			line.X, line.Y = append(line.X, float64(k+1)), append(line.Y, orGap(of(part)))
		}
		lines.Lines = append(lines.Lines, line)
	}
	return lines
}

// causes joins a bar from each run's own chart, since each chip has its own number of cores.
func (c *Comparison) causes() chart.Chart {
	bars := report.Explanation{Subtitle: c.Subject, Part: "Run"}.CauseChart(nil, nil)
	for _, r := range c.explained() {
		bars.Groups = append(bars.Groups, r.Name)
		own := report.Explanation{Config: configs.Config{Chip: configs.Chip{Width: r.Cells, Height: 1}}}
		for i, series := range own.CauseChart(nil, []explain.Cores{r.Total.Explain.Cores}).Series {
			bars.Series[i].Values = append(bars.Series[i].Values, series.Values...)
		}
	}
	return bars
}
