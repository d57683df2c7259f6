package ssca2

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
	"github.com/ccasim/ccasim/streaming"
)

// Table returns the result as lines for the terminal.
func (r *Result) Table() []string {
	lines := []string{
		fmt.Sprintf("SSCA#2 at scale %d (generated)", r.Scale),
		fmt.Sprintf("%s vertices, %s edges, K %d: %s sources, %s at a time",
			digits.Count(r.Vertices), digits.Count(r.Edges), r.K, digits.Count(r.Sources), digits.Count(r.Lanes)),
		fmt.Sprintf("%s, seed %d", report.Chip(r.Config), r.Seed),
	}
	lines = slices.Concat(lines, []string{""}, report.Align(r.kernelRows()), []string{film.ActiveNote})
	for _, rows := range [][][]string{r.branchRows(), r.outputRows(), r.scalingRows()} {
		if rows != nil {
			lines = append(append(lines, ""), report.Align(rows)...)
		}
	}
	return append(lines, r.explanation().Lines()...)
}

func (r *Result) explanation() report.Explanation {
	return report.Explanation{Report: r.Explain, Config: r.Config, Part: "Kernel", Subtitle: fmt.Sprintf("%s, SSCA#2 at scale %d (generated)", report.Chip(r.Config), r.Scale)}
}

func costRow(name string, cost streaming.Cost, more ...string) []string {
	return append([]string{name, digits.Count(cost.Cycles), digits.Measure(cost.TimeUS), digits.Measure(cost.EnergyUJ), digits.Percent(cost.MeanActive)}, more...)
}

func costHeading(name string, more ...string) []string {
	return append([]string{name, "Cycles", "Time (µs)", "Energy (µJ)", "Active"}, more...)
}

func (r *Result) kernelRows() [][]string {
	rows := [][]string{costHeading("Kernel", "Verified")}
	for i, kernel := range r.Kernels {
		rows = append(rows, costRow(fmt.Sprint(i+1, " ", kernel.Name), kernel.Cost, "yes")) // a kernel that fails verification leaves no result
	}
	return rows
}

func (r *Result) branchRows() [][]string {
	if !r.Config.Core.BranchPredictor {
		return nil
	}
	rows := [][]string{{"Kernel", "Branches", "Misses", "Writes"}}
	for i, kernel := range r.Kernels {
		rows = append(rows, []string{fmt.Sprint(i+1, " ", kernel.Name),
			digits.Count(kernel.Branches), digits.Count(kernel.BranchMisses), digits.Count(kernel.ActionsWorked)})
	}
	return rows
}

func (r *Result) outputRows() [][]string {
	bySize := func(a, b Subgraph) int { return cmp.Compare(a.Vertices, b.Vertices) }
	central := strconv.Itoa(r.MostCentral[0])
	if ties := len(r.MostCentral) - 1; ties > 0 {
		central += fmt.Sprintf(" and %s more", digits.Count(ties))
	}
	return [][]string{
		{"Summary", ""},
		{"greatest weight", digits.Fixed(r.Subgraphs[0].Weight, 0)},
		{"edges of that weight", digits.Count(len(r.Subgraphs))},
		{"vertices in a subgraph", digits.Count(slices.MinFunc(r.Subgraphs, bySize).Vertices) + " to " + digits.Count(slices.MaxFunc(r.Subgraphs, bySize).Vertices)},
		{"most central vertex", central},
		{"its score", digits.Measure(r.HighestScore)},
		{"TEPS", digits.Fixed(r.TEPS, 0)},
	}
}

func (r *Result) scalingRows() [][]string {
	if r.Scaling == nil {
		return nil
	}
	rows := [][]string{costHeading("Kernel 4 on", "Lanes", "TEPS", "Speed-up")}
	if r.Explain != nil {
		rows[0] = append(rows[0], "Bound", "Limit")
	}
	for _, p := range r.Scaling {
		row := costRow(fmt.Sprintf("%d×%d", p.Width, p.Height), p.Cost, digits.Count(p.Lanes), digits.Fixed(p.TEPS, 0), digits.Fixed(p.TEPS/r.Scaling[0].TEPS, 2))
		if p.Explain != nil {
			row = append(row, digits.Count(p.Explain.Bounds.Cycles), string(p.Explain.Limit))
		}
		rows = append(rows, row)
	}
	return rows
}

// Contents is what the folder may hold.
func Contents() report.Contents {
	return report.Contents{Record: "result.json", Others: slices.Concat([]string{"kernels.csv", "scores.csv"}, report.Figures("scaling"), report.ExplanationFiles(report.ExplainPrefix))}
}

// AddFiles adds kernels.csv and scores.csv, any explanation, and for several chips the plot of their scaling.
func (r *Result) AddFiles(folder *report.Folder) {
	kernels := [][]string{{"kernel", "name", "cycles", "time_us", "energy_uj", "hops", "actions"}}
	var names []string
	for i, k := range r.Kernels {
		names = append(names, k.Name)
		kernels = append(kernels, []string{safecsv.Int(i + 1), k.Name, safecsv.Int(k.Cycles),
			safecsv.Float(k.TimeUS), safecsv.Float(k.EnergyUJ), safecsv.Int(k.Hops), safecsv.Int(k.Actions)})
	}
	scores := [][]string{{"vertex", "score"}}
	for v, score := range r.Scores {
		scores = append(scores, []string{safecsv.Int(id(v)), safecsv.Float(score)})
	}
	folder.AddCSV("kernels", kernels)
	folder.AddCSV("scores", scores)
	folder.AddExplanation(report.ExplainPrefix, r.explanation(), names...)
	if r.Scaling != nil {
		folder.AddChart("scaling", r.scalingChart())
	}
}

func (r *Result) scalingChart() chart.Lines {
	points := slices.SortedFunc(slices.Values(r.Scaling), func(a, b Point) int { return cmp.Compare(a.cells(), b.cells()) })
	measured := chart.Line{Name: "simulated", Dots: true}
	byCells := chart.Line{Name: "in proportion to cells", Dashed: true}
	bySide := chart.Line{Name: "in proportion to the chip's side", Dashed: true}
	for _, p := range points {
		first, growth := points[0].TEPS/1e9, p.cells()/points[0].cells()
		measured.X, measured.Y = append(measured.X, p.cells()), append(measured.Y, p.TEPS/1e9)
		byCells.Y, bySide.Y = append(byCells.Y, first*growth), append(bySide.Y, first*math.Sqrt(growth))
	}
	byCells.X, bySide.X = measured.X, measured.X
	design := append([]string{fmt.Sprintf("%s at %g GHz", r.Config.Network.Topology, r.Config.Chip.ClockGHz)}, report.Links(r.Config)...)
	return chart.Lines{
		Frame: chart.Frame{
			Title:    "Strong scaling of SSCA#2 kernel 4",
			Subtitle: fmt.Sprintf("scale %d, %s sources, %s, seed %d", r.Scale, digits.Count(r.Sources), strings.Join(design, ", "), r.Seed),
			X:        chart.Axis{Label: "Compute cells", Log: true, Ticks: slices.Compact(slices.Clone(measured.X))},
			Y:        chart.Axis{Label: "TEPS", Unit: "billions", Log: true},
		},
		Lines: []chart.Line{measured, byCells, bySide},
	}
}
