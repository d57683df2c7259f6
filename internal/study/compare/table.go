package compare

import (
	"cmp"
	"slices"

	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// absent stands for a figure that a run does not have.
const absent = "-"

// Table returns the comparison for the terminal, with a column for each run.
func (c *Comparison) Table() []string {
	var lines []string
	for _, r := range c.Runs {
		lines = append(lines, r.Name+": "+report.Title(r.result))
	}
	lines = append(append(lines, c.Notes...), "Speed-ups and ratios are against "+c.Runs[0].Name+".")
	tables := [][][]string{c.settingTable(), c.totalTable()}
	if c.increments() > 1 {
		tables = append(tables, c.incrementTable())
	}
	if len(c.explained()) > 0 {
		tables = append(tables, c.accountTable())
	}
	for _, rows := range tables {
		lines = append(append(lines, ""), report.Align(rows)...)
	}
	if len(c.explained()) > 0 {
		lines = append(lines, "The bounds are in cycles. The cores' cycles are those of the mean core, and add up to the run's.")
	}
	return lines
}

func (c *Comparison) row(name string, of func(run) string) []string {
	row := []string{name}
	for _, r := range c.Runs {
		row = append(row, of(r))
	}
	return row
}

func (c *Comparison) heading(name string) []string {
	return c.row(name, func(r run) string { return r.Name })
}

func showRatio(ratio *float64) string {
	if ratio == nil {
		return absent
	}
	return digits.Measure(*ratio)
}

func (c *Comparison) settingTable() [][]string {
	if len(c.Settings) == 0 {
		return [][]string{{"No setting differs."}}
	}
	rows := [][]string{c.heading("Settings that differ")}
	for _, s := range c.Settings {
		row := []string{s.Key}
		for _, value := range s.Values {
			row = append(row, cmp.Or(value, absent))
		}
		rows = append(rows, row)
	}
	return rows
}

func (c *Comparison) totalTable() [][]string {
	return [][]string{
		c.heading("Total"),
		c.row("cycles", func(r run) string { return digits.Count(r.Total.Cycles) }),
		c.row("time (µs)", func(r run) string { return digits.Measure(r.Total.TimeUS) }),
		c.row("energy (µJ)", func(r run) string { return digits.Measure(r.Total.EnergyUJ) }),
		c.row("area (mm²)", func(r run) string { return digits.Fixed(r.AreaMM2, 1) }),
		c.row("speed-up", func(r run) string { return showRatio(r.Total.Speedup) }),
		c.row("energy ratio", func(r run) string { return showRatio(r.Total.EnergyRatio) }),
		c.row("area ratio", func(r run) string { return showRatio(r.AreaRatio) }),
	}
}

// incrementTable has a group of columns for each run, under its name.
func (c *Comparison) incrementTable() [][]string {
	rows := [][]string{{""}, {"Increment"}}
	for k := range c.increments() {
		rows = append(rows, []string{digits.Count(k + 1)})
	}
	for i, r := range c.Runs {
		name := r.Name
		column := func(heading string, of func(span) string) {
			rows[0], rows[1], name = append(rows[0], name), append(rows[1], heading), ""
			for k := range c.increments() {
				field := absent
				if k < len(r.Increments) {
					field = of(r.Increments[k])
				}
				rows[2+k] = append(rows[2+k], field)
			}
		}
		column("cycles", func(s span) string { return digits.Count(s.Cycles) })
		if i == 0 {
			column("µJ", func(s span) string { return digits.Measure(s.EnergyUJ) })
		} else {
			column("speed-up", func(s span) string { return showRatio(s.Speedup) })
			column("energy ratio", func(s span) string { return showRatio(s.EnergyRatio) })
		}
		if r.Total.Explain != nil {
			column("limit", func(s span) string { return s.Explain.limit() })
		}
	}
	return rows
}

func (a *accounts) limit() string {
	if a == nil || a.Limit == "" {
		return absent
	}
	return string(a.Limit)
}

// accountTable has dashes for a run that was not explained.
func (c *Comparison) accountTable() [][]string {
	rows := [][]string{c.heading("Accounts")}
	for _, figure := range accountFigures(c.explained()[0]) {
		rows = append(rows, append([]string{figure[0]}, slices.Repeat([]string{absent}, len(c.Runs))...))
	}
	for column, r := range c.Runs {
		for i, figure := range accountFigures(r) {
			rows[1+i][1+column] = figure[1]
		}
	}
	return rows
}

// accountFigures returns pairs of a name and a figure.
func accountFigures(r run) [][2]string {
	a := r.Total.Explain
	if a == nil {
		return nil
	}
	figures := [][2]string{
		{"main limit", a.limit()},
		{"link bound", digits.Count(a.Bounds.Link)},
		{"core bound", digits.Count(a.Bounds.Core)},
		{"IO bound", digits.Count(a.Bounds.IO)},
	}
	for name, cycles := range report.Causes(a.Cores) {
		figures = append(figures, [2]string{"cores: " + name, digits.Fixed(float64(cycles)/float64(r.result.Config.Chip.Cells()), 1)})
	}
	return append(figures, [][2]string{
		{"refusals", digits.Count(a.Network.Refusals)},
		{"halted routers", digits.Count(a.Network.Halted)},
		{"edge latency p50", digits.Count(a.EdgeLatency.P50)},
		{"edge latency p99", digits.Count(a.EdgeLatency.P99)},
	}...)
}
