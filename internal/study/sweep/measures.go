package sweep

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/streaming"
)

// measure is one key of a result's total, or of its accounts, or a ratio to the baseline.
type measure struct {
	key string
	of  func(*run) (value float64, known bool) // for a run that is done
}

// The measures that are shown to people.
const (
	cycles = "cycles"
	timeUS = "time_us"
	energy = "energy_uj"
	area   = "area_mm2"
)

// measures follows [streaming.Total], so that a new count there is a new column here.
func (s *Sweep) measures() []measure {
	var all []measure
	for _, field := range reflect.VisibleFields(reflect.TypeFor[streaming.Total]()) {
		if field.IsExported() && field.Type.ConvertibleTo(reflect.TypeFor[float64]()) {
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			all = append(all, measure{key, func(r *run) (float64, bool) {
				return reflect.ValueOf(&r.total).Elem().FieldByIndex(field.Index).Convert(reflect.TypeFor[float64]()).Float(), true
			}})
		}
	}
	if s.baseline != nil {
		all = append(all, baselineMeasures()...)
	}
	if s.explains() {
		all = append(all, accountMeasures("explain", reflect.TypeFor[explain.Accounts](), nil)...)
	}
	return all
}

// spread describes some values. SD is the sample standard deviation, and 0 for one value.
type spread struct {
	Mean  float64 `json:"mean"`
	SD    float64 `json:"sd"`
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	count int
}

// spreadOf describes some values. With none, every field is NaN, which charts leave out.
func spreadOf(values []float64) spread {
	if len(values) == 0 {
		return spread{math.NaN(), math.NaN(), math.NaN(), math.NaN(), 0}
	}
	s := spread{Mean: values[0], Min: slices.Min(values), Max: slices.Max(values), count: len(values)}
	if s.Min < s.Max { // else rounding would give a constant a spread
		s.Mean, s.SD = stat.MeanStdDev(values, nil)
	}
	return s
}

// average is a point's measures over the seeds that are done.
type average struct {
	*point
	number int // from 1
	seeds  int
	of     map[string]spread // by measure, for those that some seed has
}

// shownTime is the time of the mean cycles once those are rounded, so that the two agree in a table.
func (a average) shownTime() float64 {
	if mean := a.of[cycles].Mean; mean > 0 {
		return a.of[timeUS].Mean * math.RoundToEven(mean) / mean
	}
	return a.of[timeUS].Mean
}

func (s *Sweep) averages() []average {
	all, measures := make([]average, len(s.points)), s.measures()
	for i, p := range s.points {
		runs := slices.DeleteFunc(slices.Clone(p.runs), func(r *run) bool { return r.Status != done })
		all[i] = average{point: p, number: i + 1, seeds: len(runs), of: map[string]spread{}}
		for _, m := range measures {
			var values []float64
			for _, r := range runs {
				if value, known := m.of(r); known {
					values = append(values, value)
				}
			}
			if values != nil {
				all[i].of[m.key] = spreadOf(values)
			}
		}
	}
	return all
}
