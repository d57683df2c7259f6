package sweep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/tomlfile"
)

// The measures of a run against that of its baseline with the same seed.
const (
	speedup     = "speedup"      // the baseline's time over the run's
	energyRatio = "energy_ratio" // the run's energy over the baseline's
)

// readBaseline takes one key of [baseline].
func (p *Plan) readBaseline(entry tomlfile.Entry) error {
	a, err := p.axisNamed(strings.TrimPrefix(entry.Key, baselinePrefix))
	switch {
	case err != nil:
		return err
	case !a.isDesign():
		return fmt.Errorf("%s is part of the workload, and a baseline is a design that does the same work", a.column())
	case entry.Value.Kind == tomlfile.List || entry.Value.Kind == tomlfile.Other:
		return fmt.Errorf("the baseline takes one value of %s, not %s", a.column(), entry.Value.Kind)
	case slices.ContainsFunc(p.baseline, func(b axis) bool { return b.Key == a.Key }):
		return fmt.Errorf("the baseline gives %s twice", a.column())
	}
	value, err := p.canonical(a.Key, entry.Value.Text)
	p.baseline = append(p.baseline, axis{Key: a.Key, Values: []string{value}, origin: originOf(entry)})
	return err
}

// findBaselines gives each point the one that has the baseline's values, and is otherwise the same.
// Keys that move with the baseline's go along with them. A point whose baseline was skipped has none.
func (s *Sweep) findBaselines() error {
	if s.baseline == nil {
		return nil
	}
	var free []string
	for _, b := range s.baseline {
		if values := s.axis(b.Key).Values; !slices.Contains(values, b.Values[0]) {
			return b.wrap(fmt.Errorf("the baseline has %s = %s, and the sweep runs only %s", b.column(), b.Values[0], showList(values)))
		}
		free = append(append(free, b.Key), groupOf(s.together, b.Key).Keys...)
	}
	rest := func(p *point) string {
		values := slices.Clone(p.values)
		for i, a := range s.settings() {
			if slices.Contains(free, a.Key) {
				values[i] = ""
			}
		}
		return fmt.Sprintf("%q", values)
	}
	baselines := map[string]*point{}
	for _, p := range s.points {
		if slices.ContainsFunc(s.baseline, func(b axis) bool { return p.takes(b) && s.valueOf(p, b.Key) != b.Values[0] }) {
			continue
		}
		if other := baselines[rest(p)]; other != nil {
			return s.baseline[0].wrap(fmt.Errorf("the baseline could be (%s) or (%s); give it more keys", s.varied(other.values), s.varied(p.values)))
		}
		baselines[rest(p)] = p
	}
	if len(baselines) == 0 {
		return s.baseline[0].wrap(fmt.Errorf("the baseline, %s, is not a combination that the sweep runs", s.baselineName()))
	}
	for _, p := range s.points {
		p.baseline = baselines[rest(p)]
	}
	return nil
}

// baselineName follows the order of the axes, as the names of designs do.
func (s *Sweep) baselineName() string {
	var words []string
	for _, a := range s.axes {
		if i := slices.IndexFunc(s.baseline, func(b axis) bool { return b.Key == a.Key }); i >= 0 {
			words = append(words, a.label(s.baseline[i].Values[0]))
		}
	}
	return strings.Join(words, ", ")
}

// baselineMeasures pair runs by seed, so that what a seed does to both designs cancels.
func baselineMeasures() []measure {
	against := func(ratio func(r, base *run) (over, under float64)) func(*run) (float64, bool) {
		return func(r *run) (float64, bool) {
			if r.baseline == nil {
				return 0, false
			}
			base := r.baseline.runs[r.seedIndex]
			over, under := ratio(r, base)
			return over / under, base.Status == done && under > 0
		}
	}
	return []measure{
		{speedup, against(func(r, base *run) (float64, float64) { return base.total.TimeUS, r.total.TimeUS })},
		{energyRatio, against(func(r, base *run) (float64, float64) { return r.total.EnergyUJ, base.total.EnergyUJ })},
	}
}
