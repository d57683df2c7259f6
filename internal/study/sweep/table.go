package sweep

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Table prints each workload's designs, the fastest first, as means over the seeds.
func (s *Sweep) Table(w io.Writer) error {
	const mostRows = 12
	design := s.designAxes()
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for i, load := range s.workloads(s.averages()) {
		if i > 0 {
			fmt.Fprintln(table)
		}
		fmt.Fprintln(table, load.name)
		fmt.Fprintln(table, "point\tseeds\tcycles\t± sd\ttime µs\tenergy µJ\tarea mm²\t"+s.baselineHeadings()+s.explainHeadings())
		points := load.fastestFirst()
		for _, a := range points[:min(len(points), mostRows)] {
			row := fmt.Sprintf("%d\t%d\t%s\t%s\t%s\t%s\t%s\t%s  %s", a.number, a.seeds, digits.Fixed(a.of[cycles].Mean, 0), a.of[cycles].deviation(0),
				digits.Measure(a.shownTime()), digits.Measure(a.of[energy].Mean), digits.Fixed(a.of[area].Mean, 1), s.baselineFields(a)+s.explainFields(a), s.designName(a.point, design))
			fmt.Fprintln(table, strings.TrimRight(row, " "))
		}
		if more := len(points) - mostRows; more > 0 {
			fmt.Fprintf(table, "  and %s slower, in %s\n", digits.Count(more), summaryFile)
		}
	}
	if s.baseline != nil {
		fmt.Fprintln(table, "\n"+s.baselineNote())
	}
	if s.skipped != nil {
		fmt.Fprintf(table, "\nCombinations that cannot be built, and were skipped: %s.\n", digits.Count(len(s.skipped)))
	}
	return table.Flush()
}

func (s *Sweep) baselineHeadings() string {
	if s.baseline == nil {
		return ""
	}
	return "speed-up\t± sd\tenergy ratio\t"
}

func (s *Sweep) baselineFields(a average) string {
	if s.baseline == nil {
		return ""
	}
	return a.of[speedup].mean(3) + "\t" + a.of[speedup].deviation(3) + "\t" + a.of[energyRatio].mean(3) + "\t"
}

func (s *Sweep) baselineNote() string {
	return "Speed-up and energy ratio are against " + s.baselineName() + ", with the same seed and other settings."
}

// mean is a dash for no values, as deviation is for fewer than two.
func (of spread) mean(decimals int) string {
	if of.count == 0 {
		return "-"
	}
	return digits.Fixed(of.Mean, decimals)
}

func (of spread) deviation(decimals int) string {
	if of.count < 2 {
		return "-"
	}
	return digits.Fixed(of.SD, decimals)
}
