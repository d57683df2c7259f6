package sweep

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
)

// barSeries has whiskers from the least to the greatest, unless no value has any spread.
func barSeries(name string, spreads []spread) chart.BarSeries {
	series := chart.BarSeries{Name: name}
	for _, of := range spreads {
		series.Values, series.Low, series.High = append(series.Values, of.Mean), append(series.Low, of.Min), append(series.High, of.Max)
	}
	if !slices.ContainsFunc(spreads, func(of spread) bool { return of.Min < of.Max }) {
		series.Low, series.High = nil, nil
	}
	return series
}

// withSeedNote adds to a chart's note what its whiskers are, if it has any.
func withSeedNote(c chart.Bars) chart.Bars {
	if slices.ContainsFunc(c.Series, func(s chart.BarSeries) bool { return s.Low != nil }) {
		c.Note = strings.TrimPrefix(c.Note+". Whiskers span the least to the most over the seeds.", ". ")
	}
	return c
}

// firstFew returns as many workloads as a bar chart can tell apart, and a remark if that is not all.
func firstFew(loads []workload) ([]workload, string) {
	if len(loads) <= mostSeries {
		return loads, ""
	}
	return loads[:mostSeries], fmt.Sprintf("first %d of %d workloads", mostSeries, len(loads))
}

// bars compares the designs, or the workloads if there is one design.
func (s *Sweep) bars(loads []workload, q quantity) chart.Chart {
	if s.designAxes() == nil {
		c := chart.Bars{Frame: chart.Frame{Title: q.name + " by workload", Subtitle: s.subtitle(s.generatedRemark(loads)), Y: q.axis(loads)}}
		var spreads []spread
		for _, load := range loads {
			c.Groups, spreads = append(c.Groups, load.name), append(spreads, load.points[0].of[q.key])
		}
		c.Series = []chart.BarSeries{barSeries("", spreads)}
		return withSeedNote(c)
	}
	loads, fewer := firstFew(loads)
	designs, cut := s.bestDesigns(loads, q)
	c := chart.Bars{Frame: chart.Frame{Title: q.name + " by design", Subtitle: s.subtitle(q.remark, cut, fewer), Note: s.tagRemark(loads[0], longestBarName), Y: q.axis(loads)}}
	spreads := make([][]spread, len(loads))
	for _, d := range designs {
		tag, _ := s.tag(d.first, longestBarName)
		c.Groups = append(c.Groups, cmp.Or(tag, "-"))
		for i := range loads {
			spreads[i] = append(spreads[i], d.byLoad[i])
		}
	}
	for i, load := range loads {
		c.Series = append(c.Series, barSeries(load.name, spreads[i]))
	}
	return withSeedNote(c)
}

// design is one quantity of the points that differ only in their workload.
type design struct {
	first  average
	byLoad []spread
	loads  int     // that it has a result for
	score  float64 // the sum of badness, which ranks as the geometric mean does
}

// bestDesigns returns the designs in the plan's order or, if they are many, the best few and a remark.
func (s *Sweep) bestDesigns(loads []workload, q quantity) ([]*design, string) {
	var designs []*design
	byName, axes := map[string]*design{}, s.designAxes()
	for i, load := range loads {
		for _, a := range load.points {
			name := s.designName(a.point, axes)
			if a.of[q.key].count == 0 { // its baseline has no result
				continue
			}
			d := byName[name]
			if d == nil {
				d = &design{first: a, byLoad: slices.Repeat([]spread{spreadOf(nil)}, len(loads))}
				byName[name], designs = d, append(designs, d)
			}
			d.byLoad[i], d.loads, d.score = a.of[q.key], d.loads+1, d.score+q.badness(a.of[q.key].Mean)
		}
	}
	if len(designs) <= mostGroups {
		return designs, ""
	}
	slices.SortStableFunc(designs, func(a, b *design) int { return cmp.Or(b.loads-a.loads, cmp.Compare(a.score, b.score)) })
	return designs[:mostGroups], fmt.Sprintf("best %d of %d designs", mostGroups, len(designs))
}
