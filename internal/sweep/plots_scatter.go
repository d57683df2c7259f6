package sweep

import "github.com/ccasim/ccasim/internal/chart"

// dots places points by time and energy, and labels the first so many.
func (s *Sweep) dots(points []average, labelled int) []chart.Point {
	dots := make([]chart.Point, len(points))
	for i, a := range points {
		dots[i] = chart.Point{X: a.of[timeUS].Mean, Y: a.of[energy].Mean}
		if i < labelled {
			dots[i].Label, _ = s.tag(a)
		}
	}
	return dots
}

func tradeOffFrame(title, subtitle string, loads []workload) chart.Frame {
	return chart.Frame{Title: title, Subtitle: subtitle, X: timeQuantity().axis(loads), Y: energyQuantity().axis(loads)}
}

// tradeOff is time against energy for one workload, with its Pareto front.
func (s *Sweep) tradeOff(load workload) chart.Chart {
	best, rest := load.front()
	c := chart.Scatter{
		Frame:  tradeOffFrame("Time against energy: "+load.name, s.subtitle(s.tagRemark(load)), []workload{load}),
		Series: []chart.PointSeries{{Name: "Pareto front", Points: s.dots(best, len(best)), Joined: true}},
	}
	labelled := 0
	if len(load.points) <= mostLabels {
		labelled = len(rest)
	}
	if rest != nil {
		c.Series = append(c.Series, chart.PointSeries{Name: "Other designs", Points: s.dots(rest, labelled)})
	}
	return c
}

// overview is time against energy for every workload.
func (s *Sweep) overview(loads []workload) chart.Chart {
	c := chart.Scatter{Frame: tradeOffFrame("Time against energy", s.subtitle(s.tagRemark(loads[0]), s.generatedRemark(loads)), loads)}
	for _, load := range loads {
		labelled := 1
		if len(load.points) <= mostLabels {
			labelled = len(load.points)
		}
		c.Series = append(c.Series, chart.PointSeries{Name: load.name, Points: s.dots(load.fastestFirst(), labelled)})
	}
	return c
}
