package sweep

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
)

// effect is time by the values of one axis, with a series for each workload and each value of the other settings.
func (s *Sweep) effect(loads []workload, index int) chart.Chart {
	along := s.axes[index]
	apart, averaged := s.seriesAxes(index, len(loads))
	c := chart.Bars{Groups: along.Values, Frame: chart.Frame{
		Title: "Time by " + along.column(), X: chart.Axis{Label: along.column()}, Y: timeQuantity().axis(loads),
	}}
	for _, load := range loads {
		names, members := s.splitBy(load.points, apart)
		for _, name := range names {
			series := barSeries(name, timesAlong(members[name], index, along.Values))
			if len(loads) > 1 {
				series.Name = strings.TrimSuffix(load.name+", "+name, ", ")
			}
			c.Series = append(c.Series, series)
		}
	}
	var only, fewer string
	if len(loads) == 1 {
		only = loads[0].name
	}
	if len(c.Series) > mostSeries {
		c.Series, fewer = c.Series[:mostSeries], fmt.Sprintf("first %d of %d series", mostSeries, len(c.Series))
	}
	c.Subtitle = s.subtitle(only, fewer)
	if averaged == nil {
		return withSeedNote(c)
	}
	c.Note = "Bars are means over " + strings.Join(averaged, ", ") + ", and whiskers span the least to the most."
	return c
}

// seriesAxes chooses the axes whose values get series of their own, and names those for which there is no room.
// The topology always gets its own. Other kinds of design come before amounts, whose mean says more.
func (s *Sweep) seriesAxes(along, workloads int) (apart []int, averaged []string) {
	const topology, kind, amount = 0, 1, 2
	class := func(i int) int {
		if s.axes[i].Key == setPrefix+"network.topology" {
			return topology
		} else if !s.axes[i].isNumeric() {
			return kind
		}
		return amount
	}
	others := slices.DeleteFunc(s.designAxes(), func(i int) bool { return i == along })
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(class(a), class(b)) })
	series := workloads
	for _, i := range others {
		if more := series * len(s.axes[i].Values); more <= mostSeries || class(i) == topology {
			apart, series = append(apart, i), more
		} else {
			averaged = append(averaged, s.axes[i].column())
		}
	}
	return apart, averaged
}

// splitBy groups points by their names on some axes, and gives the names in order.
func (s *Sweep) splitBy(points []average, axes []int) (names []string, members map[string][]average) {
	members = map[string][]average{}
	for _, a := range points {
		name := s.designName(a.point, axes)
		if members[name] == nil {
			names = append(names, name)
		}
		members[name] = append(members[name], a)
	}
	return names, members
}

// timesAlong gives for each value of an axis the spread over its points or, if it has one point, over the seeds.
func timesAlong(points []average, index int, values []string) []spread {
	byValue := map[string][]spread{}
	for _, a := range points {
		byValue[a.values[index]] = append(byValue[a.values[index]], a.of[timeUS])
	}
	spreads := make([]spread, len(values))
	for i, value := range values {
		var means []float64
		for _, of := range byValue[value] {
			means = append(means, of.Mean)
		}
		if spreads[i] = spreadOf(means); len(means) == 1 {
			spreads[i] = byValue[value][0]
		}
	}
	return spreads
}
