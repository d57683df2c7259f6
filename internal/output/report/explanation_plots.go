package report

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// plots returns the figures that the accounts allow. Their files' names start with prefix. The parts are numbered, and may have names too.
func (e Explanation) plots(prefix string, partNames ...string) []plot {
	if e.Report == nil {
		return nil
	}
	var parts []string
	var cores []explain.Cores
	for i, part := range e.Increments {
		parts, cores = append(parts, safecsv.Int(i+1)), append(cores, part.Cores)
		if i < len(partNames) {
			parts[i] += " " + partNames[i]
		}
	}
	var all []plot
	if parts != nil {
		all = []plot{
			{prefix + "-bounds", "Cycles beside their lower bounds", e.boundChart(parts)},
			{prefix + "-causes", "The cores' cycles by cause", e.CauseChart(parts, cores)},
		}
	}
	if len(e.Links) > 0 {
		all = append(all, plot{prefix + "-links", "The use of each link", e.LinkMap()})
	}
	if e.hasEdges() {
		all = append(all, plot{prefix + "-latency", "The distribution of edge latency", e.latencyChart()})
	}
	return all
}

// CauseChart stacks the cycles of the mean core, so that a bar is as high as its part is long.
func (e Explanation) CauseChart(parts []string, cores []explain.Cores) chart.Bars {
	bars := chart.Bars{Groups: parts, Stacked: true, Frame: chart.Frame{
		Title: "The cores' cycles by cause", Subtitle: e.Subtitle, X: chart.Axis{Label: e.Part}, Y: chart.Axis{Label: "Mean over the cores", Unit: "cycles"},
	}}
	for _, c := range causes(explain.Cores{}) {
		bars.Series = append(bars.Series, chart.BarSeries{Name: c.name, Color: color.RGBA{R: uint8(c.rgb >> 16), G: uint8(c.rgb >> 8), B: uint8(c.rgb), A: 0xff}})
	}
	for _, part := range cores {
		for i, c := range causes(part) {
			bars.Series[i].Values = append(bars.Series[i].Values, float64(c.cycles)/float64(e.Config.Chip.Cells()))
		}
	}
	return bars
}

func (e Explanation) boundChart(parts []string) chart.Chart {
	const mostGroups = 30 // more leave no room for four bars in each
	frame := chart.Frame{Title: "Cycles beside their lower bounds", Subtitle: e.Subtitle, X: chart.Axis{Label: e.Part}, Y: chart.Axis{Label: "Time", Unit: "cycles"}}
	series := []chart.BarSeries{{Name: "cycles taken"}, {Name: "link bound"}, {Name: "core bound"}, {Name: "IO bound"}}
	var numbers []float64
	for k, part := range e.Increments {
		numbers = append(numbers, float64(k+1))
		for i, cycles := range []int64{part.Cycles, part.Bounds.Link, part.Bounds.Core, part.Bounds.IO} {
			series[i].Values = append(series[i].Values, float64(cycles))
		}
	}
	if len(parts) <= mostGroups {
		return chart.Bars{Frame: frame, Groups: parts, Series: series}
	}
	lines := chart.Lines{Frame: frame}
	for _, s := range series {
		lines.Lines = append(lines.Lines, chart.Line{Name: s.Name, X: numbers, Y: s.Values})
	}
	return lines
}

func (e Explanation) latencyChart() chart.Lines {
	var line chart.Line
	for percent, latency := range e.LatencyPercentiles {
		line.X, line.Y = append(line.X, float64(latency)), append(line.Y, float64(percent))
	}
	l := e.EdgeLatency
	return chart.Lines{
		Frame: chart.Frame{
			Title: "Edge latency, from arrival to last effect", Subtitle: e.Subtitle,
			X: chart.Axis{Label: "Latency", Unit: "cycles"}, Y: chart.Axis{Label: "Edges done by then", Unit: "%"},
		},
		Lines: []chart.Line{line},
		Marks: []chart.Mark{{X: float64(l.P50), Label: "p50"}, {X: float64(l.P90), Label: "p90"}, {X: float64(l.P99), Label: "p99"}},
	}
}

// LinkMap has a panel for each direction and length of link, which shows each at the cell that sends on it.
func (e Explanation) LinkMap() chart.Maps {
	type heading struct {
		length int
		way    topology.Port
	}
	grid, panels := topology.Of(e.Config), map[heading][]float64{}
	for _, link := range e.Links {
		from, to := grid.Point(link.From), grid.Point(link.To)
		ways := topology.Toward(grid.X.Offset(from.X, to.X), topology.West, topology.East) |
			topology.Toward(grid.Y.Offset(from.Y, to.Y), topology.North, topology.South)
		h := heading{grid.Distance(link.From, link.To), ways.First()}
		if panels[h] == nil {
			panels[h] = slices.Repeat([]float64{math.NaN()}, grid.Cells())
		}
		if use := &panels[h][link.From]; math.IsNaN(*use) || 100*link.Use > *use { // a ring of two has two links each way
			*use = 100 * link.Use
		}
	}
	m := chipMap(e.Config, chart.Frame{
		Title: "The use of each link, by direction", Subtitle: e.Subtitle,
		Note: "A link is shown at the cell that sends on it.", Y: chart.Axis{Label: "In use", Unit: "% of all cycles"},
	})
	for _, h := range slices.SortedFunc(maps.Keys(panels), func(a, b heading) int { return cmp.Or(a.length-b.length, cmp.Compare(a.way, b.way)) }) {
		name := strings.ToLower(h.way.String()) + "ward"
		if h.length > 1 {
			name += fmt.Sprintf(", %d cells", h.length)
		}
		m.Panels = append(m.Panels, chart.Panel{Name: name, Values: panels[h]})
	}
	return m
}
