package sweep

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// explained is as much of a run's accounts as the tables need.
type explained struct {
	explain.Accounts
	Limit explain.Limit `json:"limit"` // of the increments that took the most cycles
}

func explainedOf(r *explain.Report) explained {
	if r == nil {
		return explained{}
	}
	return explained{r.Accounts, report.MainLimit(r)}
}

func (s *Sweep) explains() bool { return slices.Contains(s.axis(keyExplain).Values, "true") }

// accountMeasures has a measure for each count within a part of [explain.Accounts], named by its path in the JSON.
func accountMeasures(key string, part reflect.Type, index []int) (all []measure) {
	if part.Kind() != reflect.Struct {
		return []measure{{key, func(r *run) (float64, bool) {
			return float64(reflect.ValueOf(r.explained.Accounts).FieldByIndex(index).Int()), true
		}}}
	}
	for _, field := range reflect.VisibleFields(part) {
		if name := field.Tag.Get("json"); index != nil || name != cycles { // the total has the cycles
			all = append(all, accountMeasures(key+"."+name, field.Type, slices.Concat(index, field.Index))...)
		}
	}
	return all
}

// explainHeadings heads the terminal's columns of [Sweep.explainFields].
func (s *Sweep) explainHeadings() string {
	if !s.explains() {
		return ""
	}
	return "bound\tcores idle\tlimit\t"
}

func (s *Sweep) explainFields(a average) string {
	if !s.explains() {
		return ""
	}
	return fmt.Sprintf("%s\t%s\t%s\t", a.of["explain.bounds.cycles"].mean(0), digits.Percent(a.idleShare()), a.limits())
}

func (a average) idleShare() float64 {
	return a.of["explain.cores.idle"].Mean / max(a.of[cycles].Mean*float64(a.options.Config.Chip.Cells()), 1)
}

// limits names the main limit of each seed, once.
func (a average) limits() string {
	var limits []string
	for _, r := range a.runs {
		if limit := string(r.explained.Limit); r.Status == done && !slices.Contains(limits, limit) {
			limits = append(limits, limit)
		}
	}
	return strings.Join(limits, "/")
}
