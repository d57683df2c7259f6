package paper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/streaming"
)

type figure struct {
	chart    chart.Chart
	subtitle string
}

// figures returns the plots by file name, without the extension.
func (r *Report) figures() map[string]figure {
	figures, bySize := map[string]figure{}, map[string][]Stream{}
	for _, s := range r.Streams {
		for _, e := range s.experiments() {
			activation := e.activation
			activation.Title = fmt.Sprintf("Activation by cycle and increment: %s, %s", s.Name, e.label)
			activation.Subtitle = r.subtitle(s.status())
			figures[fmt.Sprintf("figure%d-%s", e.activationFigure, s.Name)] = figure{activation, activation.Subtitle}
		}
		figures[fmt.Sprintf("figure%d-%s", s.published.Figure, s.Name)] = r.cyclesFigure(s)
		bySize[s.published.Size] = append(bySize[s.published.Size], s)
	}
	for size, streams := range bySize {
		figures["figure5-"+size+"-time"] = r.allocationFigure(streams, chart.Axis{Label: "Time", Unit: "µs"},
			func(c streaming.Cost) float64 { return c.TimeUS })
		figures["figure5-"+size+"-energy"] = r.allocationFigure(streams, chart.Axis{Label: "Energy", Unit: "µJ"},
			func(c streaming.Cost) float64 { return c.EnergyUJ })
	}
	return figures
}

func (r *Report) subtitle(status string) string { return r.chip() + "; " + status }

func (r *Report) cyclesFigure(s Stream) figure {
	lines := chart.Lines{Frame: chart.Frame{
		Title: "Cycles per increment: " + s.Name, Subtitle: r.subtitle(s.status()),
		X: chart.Axis{Label: "Increment", Tight: true}, Y: chart.Axis{Label: "Time", Unit: "cycles"},
	}}
	for _, e := range s.experiments() {
		authors := byIncrement(e.label+", authors", e.IncrementCycles.Published)
		authors.Dashed = true
		lines.Lines = append(lines.Lines, byIncrement(e.label+", ccasim", e.IncrementCycles.Ours), authors)
	}
	return figure{lines, lines.Subtitle}
}

func byIncrement(name string, cycles []int64) chart.Line {
	line := chart.Line{Name: name, Dots: true}
	for k, count := range cycles {
		line.X, line.Y = append(line.X, float64(k+1)), append(line.Y, float64(count))
	}
	return line
}

// allocationFigure marks each group, since one stream may be real and the next a stand-in.
func (r *Report) allocationFigure(streams []Stream, y chart.Axis, measure func(streaming.Cost) float64) figure {
	bars := chart.Bars{Frame: chart.Frame{Title: "Vicinity against random allocation", Subtitle: r.chip(), X: chart.Axis{Label: "Run"}, Y: y}}
	for _, policy := range policies() {
		bars.Series = append(bars.Series, chart.BarSeries{Name: string(policy)})
	}
	var caveats []string
	for _, s := range streams {
		name := s.Name
		if !s.Reproduction {
			name, caveats = name+"*", append(caveats, s.Caveats...)
		}
		for _, e := range s.experiments() {
			bars.Groups = append(bars.Groups, name+" "+e.app)
			for i, policy := range policies() {
				bars.Series[i].Values = append(bars.Series[i].Values, measure(e.Allocation[policy]))
			}
		}
	}
	if slices.Sort(caveats); len(caveats) > 0 {
		bars.Subtitle = r.subtitle("* " + strings.Join(slices.Compact(caveats), ", "))
	}
	return figure{bars, bars.Subtitle}
}
