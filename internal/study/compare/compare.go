// Package compare sets the saved results of runs side by side, and measures each against the first.
package compare

import (
	"slices"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/version"
	"github.com/ccasim/ccasim/streaming"
)

// format is the version of comparison.json.
const format = 1

// Comparison is some runs, of which the first is the baseline. As JSON it is comparison.json.
type Comparison struct {
	Format   int       `json:"format"`
	Version  string    `json:"version"`  // of ccasim
	Subject  string    `json:"subject"`  // the work that the runs did, in words
	Warnings []string  `json:"warnings"` // why the figures may mislead
	Notes    []string  `json:"notes"`    // what could not be checked
	Settings []setting `json:"settings"` // those that differ
	Runs     []run     `json:"runs"`
}

// run is one result, measured against the first. A ratio is nil where it would mean nothing.
type run struct {
	Name       string              `json:"name"`
	File       string              `json:"file"`
	App        string              `json:"app"`
	Graph      streaming.GraphInfo `json:"graph"`
	Partial    bool                `json:"partial"`
	Cells      int                 `json:"cells"`
	AreaMM2    float64             `json:"area_mm2"`
	AreaRatio  *float64            `json:"area_ratio"`
	Total      span                `json:"total"`
	Increments []span              `json:"increments"`
	result     *streaming.Result
}

// span is the cost of an increment, or of a whole run.
type span struct {
	Cycles      int64     `json:"cycles"`
	TimeUS      float64   `json:"time_us"`
	EnergyUJ    float64   `json:"energy_uj"`
	Speedup     *float64  `json:"speedup"`      // the first run's time over this one's
	EnergyRatio *float64  `json:"energy_ratio"` // this run's energy over the first's
	Explain     *accounts `json:"explain,omitempty"`
}

type accounts struct {
	explain.Accounts
	Limit explain.Limit `json:"limit"`
}

func newComparison(results []saved) *Comparison {
	c := &Comparison{Format: format, Version: version.Number, Settings: differingSettings(results), Warnings: []string{}, Notes: []string{}}
	first := results[0]
	for _, s := range results {
		c.Runs = append(c.Runs, measure(s, first.Result))
		c.Warnings = append(c.Warnings, warnings(s, first)...)
		c.Notes = append(c.Notes, notes(s, first)...)
	}
	c.Subject = c.subject()
	return c
}

func measure(s saved, first *streaming.Result) run {
	r := run{
		Name: s.name, File: s.file, App: s.App, Graph: s.Graph, Partial: s.Partial, Cells: s.Config.Chip.Cells(), result: s.Result,
		AreaMM2: s.Total.AreaMM2, AreaRatio: ratio(s.Total.AreaMM2, first.Total.AreaMM2), Total: spanOf(s.Total.Cost), Increments: []span{},
	}
	if !s.Partial && !first.Partial {
		r.Total.measureAgainst(first.Total.Cost)
	}
	if s.Explain != nil {
		r.Total.Explain = &accounts{s.Explain.Accounts, report.MainLimit(s.Explain)}
	}
	paired := incrementsPair(s.Result, first)
	for k, increment := range s.Increments {
		part := spanOf(increment.Cost)
		if paired && k < len(first.Increments) {
			part.measureAgainst(first.Increments[k].Cost)
		}
		if s.Explain != nil && k < len(s.Explain.Increments) {
			part.Explain = &accounts{s.Explain.Increments[k].Accounts, s.Explain.Increments[k].Limit}
		}
		r.Increments = append(r.Increments, part)
	}
	return r
}

// incrementsPair reports whether each increment of one run has its counterpart in the other, as far as both got.
func incrementsPair(a, b *streaming.Result) bool {
	if !a.Partial && !b.Partial {
		return len(a.Increments) == len(b.Increments)
	}
	both := min(len(a.Increments), len(b.Increments))
	return slices.EqualFunc(a.Increments[:both], b.Increments[:both], sameSize)
}

func sameSize(a, b streaming.Increment) bool { return a.Edges == b.Edges && a.Deleted == b.Deleted }

func spanOf(cost streaming.Cost) span {
	return span{Cycles: cost.Cycles, TimeUS: cost.TimeUS, EnergyUJ: cost.EnergyUJ}
}

func (s *span) measureAgainst(first streaming.Cost) {
	s.Speedup, s.EnergyRatio = ratio(first.TimeUS, s.TimeUS), ratio(s.EnergyUJ, first.EnergyUJ)
}

func ratio(over, under float64) *float64 {
	if under == 0 {
		return nil
	}
	return new(over / under)
}

// Files returns the files that the runs were read from.
func (c *Comparison) Files() []string {
	var files []string
	for _, r := range c.Runs {
		files = append(files, r.File)
	}
	return files
}

// increments returns the most that any run has.
func (c *Comparison) increments() (most int) {
	for _, r := range c.Runs {
		most = max(most, len(r.Increments))
	}
	return most
}

// explained returns the runs that have accounts.
func (c *Comparison) explained() []run {
	return slices.DeleteFunc(slices.Clone(c.Runs), func(r run) bool { return r.Total.Explain == nil })
}
