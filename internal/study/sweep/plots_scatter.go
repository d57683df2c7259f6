package sweep

import "github.com/ccasim/ccasim/internal/output/chart"

// dots places points by time and energy, and labels the first so many and any baseline.
func (s *Sweep) dots(points []average, labelled int) []chart.Point {
	dots := make([]chart.Point, len(points))
	for i, a := range points {
		dots[i] = chart.Point{X: a.of[timeUS].Mean, Y: a.of[energy].Mean, Key: a.baseline == a.point}
		if i < labelled || dots[i].Key {
			dots[i].Label, _ = s.tag(a, longestTag)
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
	others, front := s.dots(rest, len(rest)), s.dots(best, len(best))
	front[0].Key = true // the fastest
	if len(load.points) > mostLabels {
		others = s.dots(rest, 0)
		thinLabels(front, others)
	}
	c := chart.Scatter{Frame: tradeOffFrame("Time against energy: "+load.name, s.subtitle(s.tagRemark(load, longestTag)), []workload{load})}
	if rest != nil {
		c.Series = append(c.Series, chart.PointSeries{Name: "Other designs", Points: others})
	}
	c.Series = append(c.Series, chart.PointSeries{Name: "Pareto front", Points: front, Joined: true}) // last, to lie on top
	return c
}

// thinLabels keeps one label for each cluster of points on the Pareto front, where more would overlap.
func thinLabels(front, others []chart.Point) {
	const apart = 0.05 // of the range
	fastest, frugal := front[0], front[len(front)-1]
	width, height := frugal.X-fastest.X, fastest.Y-frugal.Y
	for _, p := range others {
		width, height = max(width, p.X-fastest.X), max(height, p.Y-frugal.Y)
	}
	labelled := fastest
	for i := 1; i < len(front); i++ {
		if p := front[i]; !p.Key && p.X-labelled.X < apart*width && labelled.Y-p.Y < apart*height {
			front[i].Label = ""
		} else {
			labelled = p
		}
	}
}

// overview is time against energy for every workload.
func (s *Sweep) overview(loads []workload) chart.Chart {
	c := chart.Scatter{Frame: tradeOffFrame("Time against energy", s.subtitle(s.tagRemark(loads[0], longestTag), s.generatedRemark(loads)), loads)}
	for _, load := range loads {
		labelled := 1
		if len(load.points) <= mostLabels {
			labelled = len(load.points)
		}
		dots := s.dots(load.fastestFirst(), labelled)
		dots[0].Key = true
		c.Series = append(c.Series, chart.PointSeries{Name: load.name, Points: dots})
	}
	return c
}
