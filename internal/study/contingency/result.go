package contingency

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
	"github.com/ccasim/ccasim/streaming"
)

// resultFormat is the version of contingency.json.
const resultFormat = 1

// Result is the record of one ranking; as JSON it is contingency.json.
type Result struct {
	Format     int             `json:"format"`
	Version    string          `json:"version"` // of ccasim
	Seed       uint64          `json:"seed"`
	Config     configs.Config  `json:"config"`
	Grid       GridInfo        `json:"grid"`
	Top        []Branch        `json:"top"` // the highest score first
	Total      streaming.Total `json:"total"`
	Verified   bool            `json:"verified"` // the chip's scores, on the host
	Validation *Validation     `json:"validation,omitempty"`
	Explain    *explain.Report `json:"explain,omitempty"`
	Host       streaming.Host  `json:"host"`

	branches []Branch // all of them, by row
}

// GridInfo describes the input.
type GridInfo struct {
	Name       string `json:"name"`
	Buses      int    `json:"buses"`
	Branches   int    `json:"branches"`
	Hyperlinks int    `json:"hyperlinks"`
}

// Branch is one row of the grid, scored.
type Branch struct {
	Row    int     `json:"branch"` // from 1
	From   string  `json:"from"`
	To     string  `json:"to"`
	FlowMW float64 `json:"flow_mw"`
	Score  float64 `json:"score"`
}

func newResult(grid GridInfo, branches []Branch, top int, run *streaming.Result) *Result {
	ranked := descending(branches, func(b Branch) float64 { return b.Score })
	return &Result{
		Format: resultFormat, Version: run.Version, Seed: run.Seed, Config: run.Config,
		Grid: grid, Top: ranked[:min(top, len(ranked))], Total: run.Total, Verified: run.Verified, Host: run.Host,
		Explain: run.Explain, branches: branches,
	}
}

// descending returns a sorted copy, with ties in their first order. Keys are compared
// to seven digits, so that rounding does not choose between twin circuits.
func descending[T any](items []T, key func(T) float64) []T {
	return slices.SortedStableFunc(slices.Values(items), func(a, b T) int { return cmp.Compare(float32(key(b)), float32(key(a))) })
}

// WriteValues writes every branch as TSV, by row.
func (r *Result) WriteValues(w io.Writer) error {
	rows := [][]string{{"branch", "from", "to", "flow_mw", "score"}}
	for _, b := range r.branches {
		rows = append(rows, []string{safecsv.Int(b.Row), safecsv.Field(b.From), safecsv.Field(b.To), safecsv.Float(b.FlowMW), safecsv.Float(b.Score)})
	}
	out := csv.NewWriter(w)
	out.Comma = '\t'
	return out.WriteAll(rows)
}
