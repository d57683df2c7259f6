package traffic

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

func (r *Result) title() string {
	switch {
	case r.File != "":
		return "traffic from " + r.File
	case r.Hotspot != nil:
		return fmt.Sprintf("hotspot traffic, %s of it to (%d, %d)", digits.Percent(r.Hotspot.Share), r.Hotspot.X, r.Hotspot.Y)
	}
	return r.Pattern + " traffic"
}

func (r *Result) network() string {
	chip, network := r.Config.Chip, r.Config.Network
	usual := fmt.Sprintf("%d×%d %s, %s routing, buffers of %d, throttle %d",
		chip.Width, chip.Height, network.Topology, network.Routing, network.Buffer, network.Throttle)
	return strings.Join(append([]string{usual}, report.Links(r.Config)...), ", ")
}

// Table returns the result as lines for the terminal.
func (r *Result) Table() []string {
	rows := [][]string{{"Offered", "Accepted", "Mean latency", "Max latency", "Mean hops", "Messages", ""}}
	for _, p := range r.Points {
		mean, longest, hops, note := digits.Fixed(p.MeanLatency, 2), digits.Count(p.MaxLatency), digits.Fixed(p.MeanHops, 2), ""
		if p.Undelivered > 0 {
			mean, longest = "> "+digits.Fixed(p.MeanLatency, 0), "-"
		}
		if p.Messages == 0 {
			mean, longest, hops = "-", "-", "-"
		}
		if p.Saturated {
			note = "saturated"
		}
		rows = append(rows, []string{digits.Measure(p.Offered), digits.Measure(p.Accepted), mean, longest, hops, digits.Count(p.Messages), note})
	}
	return slices.Concat([]string{r.title(), r.network(), ""}, report.Align(rows),
		[]string{"", "Loads are in messages per cell and cycle, latencies in cycles.", r.verdict()}, r.explanationLines())
}

func (r *Result) verdict() string {
	if r.Pattern == replayPattern {
		return "The last message arrived in cycle " + digits.Count(r.Points[0].Cycles-1) + "."
	}
	points := r.byLoad()
	switch i := firstSaturated(points); i {
	case -1:
		return "The network keeps up with every load."
	case 0:
		return fmt.Sprintf("The network is saturated at %v, the lowest load.", points[0].Offered)
	default:
		return fmt.Sprintf("The network saturates between %v and %v.", points[i-1].Offered, points[i].Offered)
	}
}

func (r *Result) byLoad() []Point {
	return slices.SortedFunc(slices.Values(r.Points), func(a, b Point) int { return cmp.Compare(a.Offered, b.Offered) })
}

func firstSaturated(points []Point) int {
	return slices.IndexFunc(points, func(p Point) bool { return p.Saturated })
}

// Contents is what the folder may hold.
func Contents() report.Contents {
	return report.Contents{Record: "traffic.json", Others: slices.Concat(report.Figures("latency", "throughput"), report.ExplanationFiles(report.ExplainPrefix))}
}

// AddFiles adds the plots.
func (r *Result) AddFiles(folder *report.Folder) {
	r.addExplanation(folder)
	if r.Pattern == replayPattern {
		folder.AddChart("latency", r.replayChart())
		return
	}
	// Past saturation a latency tells only how long the run was, so it is not drawn.
	latency, zeroLoad := chart.Line{Name: "mean latency", Dots: true}, chart.Line{Name: "with no waiting", Dashed: true}
	accepted, ideal := chart.Line{Name: "accepted", Dots: true}, chart.Line{Name: "offered", Dashed: true}
	points := r.byLoad()
	for _, p := range points {
		extend(&accepted, p.Offered, p.Accepted)
		extend(&ideal, p.Offered, p.Offered)
		if p.Messages > 0 {
			extend(&zeroLoad, p.Offered, p.UnloadedLatency)
		}
		if p.Messages > 0 && !p.Saturated {
			extend(&latency, p.Offered, p.MeanLatency)
		}
	}
	var marks []chart.Mark
	if i := firstSaturated(points); i >= 0 {
		marks = []chart.Mark{{X: points[i].Offered, Label: "saturated"}}
	}
	const unit = "messages per cell and cycle"
	load := chart.Axis{Label: "Offered load", Unit: unit}
	folder.AddChart("latency", chart.Lines{Frame: r.frame("Latency", load, latencyAxis()), Lines: []chart.Line{latency, zeroLoad}, Marks: marks})
	folder.AddChart("throughput", chart.Lines{Frame: r.frame("Throughput", load, chart.Axis{Label: "Load", Unit: unit}), Lines: []chart.Line{accepted, ideal}, Marks: marks})
}

func (r *Result) replayChart() chart.Lines {
	line := chart.Line{Name: "mean latency", Dots: true}
	for _, p := range r.periods {
		if p.messages > 0 {
			extend(&line, float64(p.start), p.latency/p.messages)
		}
	}
	return chart.Lines{Frame: r.frame("Latency", chart.Axis{Label: "Cycle of creation", Tight: true}, latencyAxis()), Lines: []chart.Line{line}}
}

func (r *Result) frame(what string, x, y chart.Axis) chart.Frame {
	return chart.Frame{Title: what + " of " + r.title(), Subtitle: r.network(), X: x, Y: y}
}

func latencyAxis() chart.Axis { return chart.Axis{Label: "Latency", Unit: "cycles"} }

func extend(line *chart.Line, x, y float64) { line.X, line.Y = append(line.X, x), append(line.Y, y) }
