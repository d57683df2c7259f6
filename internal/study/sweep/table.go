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
		fmt.Fprintln(table, "point\tseeds\tcycles\t± sd\ttime µs\tenergy µJ\tarea mm²\t"+s.explainHeadings())
		points := load.fastestFirst()
		for _, a := range points[:min(len(points), mostRows)] {
			deviation := "-"
			if a.seeds > 1 {
				deviation = digits.Fixed(a.of[cycles].SD, 0)
			}
			row := fmt.Sprintf("%d\t%d\t%s\t%s\t%s\t%s\t%s\t%s  %s", a.number, a.seeds, digits.Fixed(a.of[cycles].Mean, 0), deviation,
				digits.Measure(a.of[timeUS].Mean), digits.Measure(a.of[energy].Mean), digits.Fixed(a.of[area].Mean, 1), s.explainFields(a), s.designName(a.point, design))
			fmt.Fprintln(table, strings.TrimRight(row, " "))
		}
		if more := len(points) - mostRows; more > 0 {
			fmt.Fprintf(table, "  and %s slower, in %s\n", digits.Count(more), summaryFile)
		}
	}
	return table.Flush()
}
