package contingency

import (
	"math"

	"github.com/ccasim/ccasim/internal/study/contingency/powergrid"
)

// Validation compares rankings with that by performance index.
type Validation struct {
	Outages   int       `json:"outages"`   // that were ranked
	Splitting int       `json:"splitting"` // left out, since the grid would split or have no solution
	HitRates  []HitRate `json:"hit_rates"` // for each whole percentage that selects an outage
}

// HitRate is the share, from 0 to 1, of the worst outages that a ranking puts among as many at its top.
type HitRate struct {
	Percent int     `json:"percent"` // of the outages that are selected
	Score   float64 `json:"score"`
	Flow    float64 `json:"flow"`
	Chance  float64 `json:"chance"`
}

// Validate adds the hit rates against the outages of the grid that was ranked.
func (r *Result) Validate(outages []powergrid.Outage, splitting int) {
	worst := descending(outages, func(o powergrid.Outage) float64 { return o.Index })
	byScore := descending(outages, func(o powergrid.Outage) float64 { return r.branches[o.Branch].Score })
	byFlow := descending(outages, func(o powergrid.Outage) float64 { return math.Abs(r.branches[o.Branch].FlowMW) })
	r.Validation = &Validation{Outages: len(outages), Splitting: splitting}
	for percent := 1; percent <= 100; percent++ {
		if n := len(outages) * percent / 100; n > 0 {
			r.Validation.HitRates = append(r.Validation.HitRates,
				HitRate{percent, overlap(worst[:n], byScore[:n]), overlap(worst[:n], byFlow[:n]), float64(n) / float64(len(outages))})
		}
	}
}

func overlap(a, b []powergrid.Outage) float64 {
	inA := make(map[int]bool, len(a))
	for _, o := range a {
		inA[o.Branch] = true
	}
	hits := 0
	for _, o := range b {
		if inA[o.Branch] {
			hits++
		}
	}
	return float64(hits) / float64(len(a))
}
