package traffic

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/sim"
)

// messageKind is the one kind in a point's accounts.
const messageKind = "message"

// explain returns the accounts so far, or nil if none are kept.
func (d *driver) explain(saturated bool) *explain.Report {
	if d.ledger == nil {
		return nil
	}
	r := d.ledger.NetworkReport(messageKind, saturated)
	kind, hops := r.Kinds[messageKind], d.ledger.NetworkHops()
	kind.NetworkUJ = sim.Counts{Hops: hops.All, ExpressHops: hops.Express, ChipletHops: hops.BetweenDies}.Energy(d.config).NetworkUJ
	r.Kinds[messageKind] = kind
	return r
}

func (r *Result) explained() bool { return len(r.Points) > 0 && r.Points[0].Explain != nil }

// detailed returns the point that is shown link by link: the lowest load that saturates, or else the highest.
func (r *Result) detailed() Point {
	points := r.byLoad()
	if i := firstSaturated(points); i >= 0 {
		return points[i]
	}
	return points[len(points)-1]
}

// trimExplanations drops the cells and links of the other points, which would take a megabyte each on the paper's chip.
func (r *Result) trimExplanations() {
	if !r.explained() {
		return
	}
	kept := r.detailed().Explain
	for _, p := range r.Points {
		if p.Explain != kept {
			p.Explain.Cells, p.Explain.Links = nil, nil
		}
	}
}

func (r *Result) explanationLines() []string {
	if !r.explained() {
		return nil
	}
	rows := [][]string{{"Offered", "Busiest link", "Send", "Throttled", "Blocked", "Refusals", "At source", "Travelling"}}
	for _, p := range r.Points {
		e, waits := p.Explain, p.Explain.Kinds[messageKind]
		ofCores := func(cycles int64) string { return digits.Percent(float64(cycles) / float64(e.Cores.Total())) }
		rows = append(rows, []string{digits.Measure(p.Offered), digits.Percent(float64(e.Bounds.Link) / float64(e.Cycles)),
			ofCores(e.Cores.Send), ofCores(e.Cores.Throttled), ofCores(e.Cores.Blocked), digits.Count(e.Network.Refusals),
			digits.Fixed(waits.AtSource, 2), digits.Fixed(waits.Travelling, 2)})
	}
	p := r.detailed()
	return slices.Concat([]string{"", "At a load of " + digits.Measure(p.Offered)}, report.Wrap(p.Explain.Verdict...), []string{""}, report.Align(rows),
		report.Wrap("Shares are of all the run's cycles, and the waits are the mean cycles of all messages that arrived."))
}

func (r *Result) addExplanation(folder *report.Folder) {
	const prefix = report.ExplainPrefix
	if !r.explained() {
		return
	}
	var loads []string
	var cores []explain.Cores
	waits := []chart.BarSeries{{Name: "travelling"}, {Name: "at the source"}}
	for _, p := range r.byLoad() {
		kind := p.Explain.Kinds[messageKind]
		loads, cores = append(loads, fmt.Sprintf("%.3g", p.Offered)), append(cores, p.Explain.Cores)
		waits[0].Values, waits[1].Values = append(waits[0].Values, kind.Travelling), append(waits[1].Values, kind.AtSource)
	}
	p := r.detailed()
	e := report.Explanation{Report: p.Explain, Config: r.Config, Subtitle: r.title() + ", " + r.network(), Part: "Offered load"}
	folder.AddChart(prefix+"-causes", e.CauseChart(loads, cores))
	folder.AddChart(prefix+"-latency", chart.Bars{Frame: r.frame("Waits", chart.Axis{Label: e.Part}, latencyAxis()), Groups: loads, Series: waits, Stacked: true})
	folder.Add(prefix+"-cells.csv", e.CellCSV())
	if e.Subtitle = fmt.Sprintf("load %.3g, %s", p.Offered, e.Subtitle); len(e.Links) > 0 {
		folder.AddChart(prefix+"-links", e.LinkMap())
	}
}
