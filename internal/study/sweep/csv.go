package sweep

import (
	"maps"
	"slices"
	"strconv"

	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// settingColumns heads what [point.settingFields] gives.
func (s *Sweep) settingColumns() []string {
	var columns []string
	for _, a := range s.settings() {
		columns = append(columns, a.column())
	}
	return slices.Insert(columns, 1, "graph_source")
}

func (p *point) settingFields() []string {
	return slices.Insert(slices.Clone(p.values), 1, p.input.origin())
}

// resultRows is results.csv: a row for each run.
func (s *Sweep) resultRows() [][]string {
	found := map[string]float64{}
	for _, r := range s.runs {
		maps.Copy(found, r.summary)
	}
	summaries, measures := slices.Sorted(maps.Keys(found)), s.measures()

	header := slices.Concat([]string{"run"}, s.settingColumns(), []string{keySeed, "status"})
	for _, m := range measures {
		header = append(header, m.key)
	}
	if s.explains() {
		header = append(header, "explain.limit")
	}
	for _, key := range summaries {
		header = append(header, "summary."+key)
	}
	rows := [][]string{append(header, "error")}
	for _, r := range s.runs {
		row := slices.Concat([]string{strconv.Itoa(r.number)}, r.settingFields(), []string{strconv.FormatUint(r.seed, 10), r.Status.String()})
		for _, m := range measures {
			value, known := m.of(r)
			row = append(row, field(value, known && r.Status == done))
		}
		if s.explains() {
			row = append(row, string(r.explained.Limit))
		}
		for _, key := range summaries {
			value, has := r.summary[key]
			row = append(row, field(value, has))
		}
		rows = append(rows, append(row, r.Error))
	}
	return rows
}

// summaryRows is summary.csv: a row for each point, over its seeds.
func (s *Sweep) summaryRows(averages []average) [][]string {
	measures := s.measures()
	header := slices.Concat([]string{"point"}, s.settingColumns(), []string{"seeds"})
	for _, m := range measures {
		header = append(header, m.key+"_mean", m.key+"_sd", m.key+"_min", m.key+"_max")
	}
	rows := [][]string{header}
	for _, a := range averages {
		row := slices.Concat([]string{strconv.Itoa(a.number)}, a.settingFields(), []string{strconv.Itoa(a.seeds)})
		for _, m := range measures {
			of, has := a.of[m.key]
			row = append(row, field(of.Mean, has), field(of.SD, of.count > 1), field(of.Min, has), field(of.Max, has))
		}
		rows = append(rows, row)
	}
	return rows
}

func field(value float64, known bool) string {
	if !known {
		return ""
	}
	return safecsv.Float(value)
}
