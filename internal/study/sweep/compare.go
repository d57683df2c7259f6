package sweep

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/graphgen"
)

// workload is the points that do the same job, and so can be ranked: they share a graph,
// an application and a root. What tells them apart is their design.
type workload struct {
	name   string
	points []average // those with a result
}

func (a axis) isDesign() bool { return a.rank() > rankOf(keyRoot) }

// designAxes returns the indexes of the axes in which designs differ.
func (s *Sweep) designAxes() []int {
	var indexes []int
	for i, a := range s.settings() {
		if a.isDesign() && len(a.Values) > 1 && !s.follows(a) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (s *Sweep) workloads(averages []average) []workload {
	shared := slices.IndexFunc(s.axes, axis.isDesign)
	var all []workload
	for _, a := range averages {
		if a.seeds == 0 {
			continue
		}
		if len(all) == 0 || !slices.Equal(all[len(all)-1].points[0].values[:shared], a.values[:shared]) {
			all = append(all, workload{name: s.workloadName(a.point)})
		}
		last := &all[len(all)-1]
		last.points = append(last.points, a)
	}
	return all
}

func (s *Sweep) workloadName(p *point) string {
	name := p.input.spec
	twins := 0
	for _, spec := range s.axis(keyGraph).Values {
		if filepath.Base(spec) == filepath.Base(name) {
			twins++
		}
	}
	if twins == 1 && !graphgen.IsSpec(name) {
		name = filepath.Base(name)
	}
	words := []string{p.app.Name + " on " + name}
	for i, a := range s.settings() {
		if !a.isDesign() && len(a.Values) > 1 && a.Key != keyGraph && a.Key != keyApp {
			words = append(words, a.label(p.values[i]))
		}
	}
	name = strings.Join(words, ", ")
	switch {
	case p.input.source.StandIn:
		name += " (generated stand-in)"
	case p.input.source.Generated:
		name += " (generated)"
	}
	return name
}

// designName lists a point's values on the given axes.
func (s *Sweep) designName(p *point, axes []int) string {
	var words []string
	for _, i := range axes {
		if p.takes(s.axes[i]) {
			words = append(words, s.axes[i].label(p.values[i]))
		}
	}
	return strings.Join(words, ", ")
}

// label is a value in as few words as still make sense alone: "torus", "buffer 8", "no prune".
func (a axis) label(value string) string {
	name := a.Key[strings.LastIndexByte(a.Key, '.')+1:]
	_, notNumber := strconv.ParseFloat(value, 64)
	switch {
	case a.Key == keyPlace || a.Key == keyPlaceBlocks:
		return cmp.Or(strings.TrimLeft(value, "./"), "no "+name)
	case a.Key == setPrefix+"chiplet."+name:
		return "chiplet " + name + " " + value
	case a.Key == setPrefix+"io.sides", a.Key == setPrefix+"network.hook", a.Key == setPrefix+"core.extra_cycles":
		return name + " " + cmp.Or(value, "none")
	case value == "true":
		return name
	case value == "false":
		return "no " + name
	case a.Key == keyConfig:
		return strings.TrimSuffix(value, ".toml")
	case notNumber == nil || !a.isDesign():
		return name + " " + value
	}
	return value
}

// fastestFirst returns the points by time, and then by energy.
func (w workload) fastestFirst() []average {
	return slices.SortedStableFunc(slices.Values(w.points), func(a, b average) int {
		return cmp.Or(cmp.Compare(a.of[timeUS].Mean, b.of[timeUS].Mean), cmp.Compare(a.of[energy].Mean, b.of[energy].Mean))
	})
}

// front splits the points into the Pareto front, which no other point beats in both time and energy, and the rest.
func (w workload) front() (best, rest []average) {
	for _, a := range w.fastestFirst() {
		if best == nil || a.of[energy].Mean < best[len(best)-1].of[energy].Mean {
			best = append(best, a)
		} else {
			rest = append(rest, a)
		}
	}
	return best, rest
}
