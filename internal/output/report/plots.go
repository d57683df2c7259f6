package report

import (
	"slices"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// plot is one of the charts in a run's folder.
type plot struct {
	file        string // without the extension
	description string
	chart       chart.Chart
}

const activationFigure = "activation"

// runFigures is all that is drawn of a run.
type runFigures struct {
	result            *streaming.Result
	usual, explaining []plot
	heat              []heatMap
}

func newRunFigures(r *streaming.Result, f *film.Film, cells []sim.CellCounts) runFigures {
	e := ExplanationOf(r)
	return runFigures{r, append(plots(r, f), blockPlots(r)...), e.plots(ExplainPrefix), append(heatMaps(f.Grid, cells), e.heatMaps(f.Grid)...)}
}

// charts returns them by the name of their files.
func (f runFigures) charts() map[string]chart.Chart {
	charts := map[string]chart.Chart{}
	for _, p := range slices.Concat(f.usual, f.explaining) {
		charts[p.file] = p.chart
	}
	for _, heat := range f.heat {
		charts[heat.file] = heat.chart(f.result)
	}
	return charts
}

// plots leaves out those with no data, as when a run fails in its first increment.
func plots(r *streaming.Result, f *film.Film) (all []plot) {
	if len(f.Spans) > 0 {
		all = append(all, plot{activationFigure, "Active cells by cycle", Activation(r, f)})
	}
	if len(r.Increments) > 0 {
		all = append(all, plot{"cycles", "Cycles for each increment", cyclesChart(r)}, plot{"energy", "Energy for each increment, by cause", energyChart(r)})
	}
	return all
}

func frame(r *streaming.Result, title string, x, y chart.Axis) chart.Frame {
	subtitle := Chip(r.Config) + ", " + Title(r)
	if r.Partial {
		title += " (partial run)"
	}
	return chart.Frame{Title: title, Subtitle: subtitle, X: x, Y: y}
}

// Activation charts the share of compute cells that were active in each cycle,
// with the increments marked. A long run shows as a mean between its extremes.
func Activation(r *streaming.Result, f *film.Film) chart.Lines {
	percent := 100 / float64(f.Cells())
	line := chart.Line{X: make([]float64, 0, len(f.Spans)), Y: make([]float64, 0, len(f.Spans))}
	binned := len(f.Spans) > 0 && f.Spans[0].Cycles > 1
	if binned {
		line.Name = "mean of " + digits.Count(f.Spans[0].Cycles) + " cycles and their range"
	}
	for _, span := range f.Spans {
		line.X, line.Y = append(line.X, float64(span.First)), append(line.Y, span.Mean()*percent)
		if binned {
			line.Low, line.High = append(line.Low, float64(span.Low)*percent), append(line.High, float64(span.High)*percent)
		}
	}
	title := "Activation"
	var marks []chart.Mark
	if len(f.Starts) > 1 {
		title += ", with the increments numbered"
		for _, start := range f.Starts {
			marks = append(marks, chart.Mark{X: float64(start.Cycle), Label: digits.Count(start.Increment + 1)})
		}
	}
	y := chart.Axis{Label: "Active compute cells", Unit: "%", AtLeast: f.Ceiling()}
	lines := chart.Lines{Frame: frame(r, title, chart.Axis{Label: "Cycle"}, y), Lines: []chart.Line{line}, Marks: marks}
	lines.Note = film.ActiveNote
	return lines
}

func incrementBars(r *streaming.Result, title string, y chart.Axis, names ...string) chart.Bars {
	bars := chart.Bars{Frame: frame(r, title, chart.Axis{Label: "Increment"}, y), Stacked: true}
	for i := range r.Increments {
		bars.Groups = append(bars.Groups, safecsv.Int(i+1))
	}
	for _, name := range names {
		bars.Series = append(bars.Series, chart.BarSeries{Name: name, Values: make([]float64, len(r.Increments))})
	}
	return bars
}

func cyclesChart(r *streaming.Result) chart.Bars {
	bars := incrementBars(r, "Cycles per increment", chart.Axis{Label: "Time", Unit: "cycles"}, "")
	for i, increment := range r.Increments {
		bars.Series[0].Values[i] = float64(increment.Cycles)
	}
	return bars
}

func energyChart(r *streaming.Result) chart.Bars {
	bars := incrementBars(r, "Energy per increment", chart.Axis{Label: "Energy", Unit: "µJ"},
		"network", "memory reads", "memory writes", "leakage")
	for i, increment := range r.Increments {
		energy := increment.Energy(r.Config)
		for cause, value := range []float64{energy.NetworkUJ, energy.ReadsUJ, energy.WritesUJ, energy.LeakageUJ} {
			bars.Series[cause].Values[i] = value
		}
	}
	return bars
}
