package sweep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/internal/output/chart"
)

// latencyByRate is edge latency against io.rate, with a line for each design and workload.
// It returns false unless the sweep has accounts, and several rates other than 0.
func (s *Sweep) latencyByRate(loads []workload) (chart.Lines, bool) {
	others := slices.DeleteFunc(s.designAxes(), func(i int) bool { return s.axes[i].Key == setPrefix+"io.rate" })
	rate := func(a average) float64 { return a.options.Config.IO.Rate }
	var lines []chart.Line
	for _, load := range loads {
		first := len(lines)
		for _, a := range slices.SortedStableFunc(slices.Values(load.points), func(a, b average) int { return cmp.Compare(rate(a), rate(b)) }) {
			if rate(a) == 0 { // a whole increment at once has no place on the axis
				continue
			}
			name := s.designName(a.point, others)
			if len(loads) > 1 {
				name = load.name + " " + name
			}
			i := slices.IndexFunc(lines[first:], func(line chart.Line) bool { return line.Name == name })
			if i < 0 {
				i, lines = len(lines)-first, append(lines, chart.Line{Name: name, Dots: true})
			}
			line := &lines[first+i]
			line.X, line.Y = append(line.X, rate(a)), append(line.Y, a.of["explain.edge_latency.p99"].Mean)
		}
	}
	if !s.explains() || !slices.ContainsFunc(lines, func(line chart.Line) bool { return len(line.X) > 1 }) {
		return chart.Lines{}, false
	}
	title, fewer := "Edge latency against rate", ""
	if len(loads) == 1 {
		title += ": " + loads[0].name
	}
	if len(lines) > mostSeries {
		lines, fewer = lines[:mostSeries], fmt.Sprintf("first %d of %d lines", mostSeries, len(lines))
	}
	return chart.Lines{Lines: lines, Frame: chart.Frame{
		Title: title, Subtitle: s.subtitle("99th percentile", fewer),
		X: chart.Axis{Label: "Rate", Unit: "edges a cycle"}, Y: chart.Axis{Label: "Latency", Unit: "cycles", Log: true},
	}}, true
}
