package paper

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Text returns the tables, for the terminal.
func (r *Report) Text() string {
	lines := []string{
		"The experiments of Chandio, Brodowicz and Sterling (2024)",
		fmt.Sprintf("%s, seed %d", r.chip(), r.Seed),
	}
	if len(r.Changed) > 0 {
		lines = append(lines, "This is not the paper's chip: "+strings.Join(r.Changed, ", "))
	}
	if r.Partial {
		lines = append(lines, "Partial result: the experiments stopped early.")
	}
	for _, s := range r.Streams {
		lines = append(lines, "", fmt.Sprintf("Table 1: edges of %s, %s vertices (%s)", s.Name, digits.Count(s.Vertices), s.status()))
		lines = append(lines, report.Align(edgeTable(s.IncrementEdges))...)
	}
	lines = append(lines, "", "Figure 5: random allocation against vicinity")
	lines = append(lines, r.experimentTable(allocationCells, "Vicinity (µs)", "Random", "Diff.", "Vicinity (µJ)", "Random", "Diff.")...)
	lines = append(lines, "", "Table 2: time and energy")
	lines = append(lines, r.experimentTable(costCells, "Time (µs)", "Paper", "Diff.", "Energy (µJ)", "Paper", "Diff.")...)
	return strings.Join(append(lines, r.explanationLines()...), "\n") + "\n"
}

func (r *Report) chip() string { return report.Chip(r.Config) }

func edgeTable(edges Series) [][]string {
	rows := [][]string{{"Increment", "Edges", "Paper", "Diff."}}
	for label, c := range edges.comparisons {
		rows = append(rows, append([]string{label}, c.cells(0)...))
	}
	return rows
}

// comparisons yields each increment by its number, and then the total.
func (s Series) comparisons(yield func(string, Comparison) bool) {
	var ours, published float64
	for k := range s.Ours {
		c := compare(float64(s.Ours[k]), float64(s.Published[k]))
		ours, published = ours+c.Ours, published+c.Published
		if !yield(strconv.Itoa(k+1), c) {
			return
		}
	}
	yield("total", compare(ours, published))
}

// experimentTable has a row for each experiment, which ends in its stream's status.
func (r *Report) experimentTable(cells func(*Experiment) []string, headings ...string) []string {
	rows, statuses := [][]string{append([]string{"Run"}, headings...)}, []string{"Status"}
	for _, s := range r.Streams {
		for _, e := range s.experiments() {
			rows = append(rows, append([]string{s.Name + ", " + e.label}, cells(e.Experiment)...))
			statuses = append(statuses, s.status())
		}
	}
	lines := report.Align(rows)
	for i := range lines {
		lines[i] += "  " + statuses[i]
	}
	return lines
}

func costCells(e *Experiment) []string { return append(e.TimeUS.cells(1), e.EnergyUJ.cells(0)...) }

func allocationCells(e *Experiment) []string {
	vicinity, random := e.Allocation[configs.Vicinity], e.Allocation[configs.Random]
	return []string{
		digits.Fixed(vicinity.TimeUS, 1), digits.Fixed(random.TimeUS, 1), change(random.TimeUS, vicinity.TimeUS),
		digits.Fixed(vicinity.EnergyUJ, 0), digits.Fixed(random.EnergyUJ, 0), change(random.EnergyUJ, vicinity.EnergyUJ),
	}
}

// cells shows the published figure as it was printed, in whole units.
func (c Comparison) cells(decimals int) []string {
	return []string{digits.Fixed(c.Ours, decimals), digits.Fixed(c.Published, 0), change(c.Ours, c.Published)}
}

func change(value, base float64) string {
	if value == base {
		return "0"
	}
	return fmt.Sprintf("%+.1f%%", 100*(value/base-1))
}
