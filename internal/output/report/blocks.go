package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

// This file shows a run whose answer is blocks.

// blockTotal is a key of such a run's summaries.
type blockTotal struct {
	key, heading string
	decimals     int
	figure       string // the file of the plot that has it
}

const (
	blocksFigure, lengthFigure = "partition-blocks", "partition-length"
	scoresFigure, matrixFigure = "partition-scores", "partition-matrix"
)

// blockTotals returns those that a result has. A run that ended early has no matrix to show that its answer is blocks.
func blockTotals(r *streaming.Result) []blockTotal {
	return slices.DeleteFunc([]blockTotal{
		{"blocks", "Blocks", 0, blocksFigure},
		{"description_length", "Description length", 1, lengthFigure},
		{"precision", "Precision", 4, scoresFigure},
		{"recall", "Recall", 4, scoresFigure},
		{"accuracy", "Accuracy", 4, scoresFigure},
	}, func(total blockTotal) bool {
		return r.BlockMatrix == nil && !r.Partial || len(total.line(r).X) == 0
	})
}

func (t blockTotal) line(r *streaming.Result) chart.Line {
	const mostDots = 100
	line := chart.Line{Name: t.heading, Dots: len(r.Summaries) <= mostDots}
	for i, summary := range r.Summaries {
		if value, ok := summary[t.key]; ok {
			line.X, line.Y = append(line.X, float64(i+1)), append(line.Y, value)
		}
	}
	return line
}

// blockTable has a heading and a row for each increment, or is nil.
func blockTable(r *streaming.Result) [][]string {
	totals := blockTotals(r)
	if len(totals) == 0 {
		return nil
	}
	rows := [][]string{{"Increment"}}
	for _, total := range totals {
		rows[0] = append(rows[0], total.heading)
	}
	for i, summary := range r.Summaries {
		row := []string{digits.Count(i + 1)}
		for _, total := range totals {
			text := "-"
			if value, ok := summary[total.key]; ok {
				text = digits.Fixed(value, total.decimals)
			}
			row = append(row, text)
		}
		rows = append(rows, row)
	}
	return rows
}

func blockPlots(r *streaming.Result) (all []plot) {
	for _, figure := range []struct {
		file, title, note string
		y                 chart.Axis
	}{
		{blocksFigure, "Blocks found", "", chart.Axis{Label: "Blocks"}},
		{lengthFigure, "Description length", "It grows with the graph. For one graph, shorter is better.", chart.Axis{Label: "Description length", Unit: "nats"}},
		{scoresFigure, "Scores against the true partition", "Precision and recall count pairs of vertices. Only vertices with a block so far are scored.",
			chart.Axis{Label: "Score", AtLeast: 1}},
	} {
		lines := chart.Lines{Frame: frame(r, figure.title, chart.Axis{Label: "Increment", Tight: true}, figure.y)}
		for _, total := range blockTotals(r) {
			if total.figure == figure.file {
				lines.Lines = append(lines.Lines, total.line(r))
			}
		}
		if len(lines.Lines) == 1 {
			lines.Lines[0].Name = "" // the axis names it
		}
		if lines.Note = figure.note; len(lines.Lines) > 0 {
			all = append(all, plot{figure.file, figure.title + " after each increment", lines})
		}
	}
	if r.BlockMatrix != nil {
		all = append(all, plot{matrixFigure, "Edges between the blocks found", matrixChart(r)})
	}
	return all
}

func matrixChart(r *streaming.Result) chart.Maps {
	m := r.BlockMatrix
	var counts []float64
	for _, edges := range slices.Concat(m.Edges...) {
		if counts = append(counts, float64(edges)); edges == 0 {
			counts[len(counts)-1] = math.NaN()
		}
	}
	picture := chart.Maps{
		Frame: frame(r, "Edges between the blocks found", chart.Axis{}, chart.Axis{Label: "Edges"}),
		Width: len(m.Blocks), Height: len(m.Blocks), Panels: []chart.Panel{{Values: counts}}, EveryCell: true,
	}
	picture.Note = "From the row's block to the column's, with the largest block first. White is no edge."
	if m.Omitted > 0 {
		picture.Note += fmt.Sprintf(" The %s smallest are left out.", digits.Count(m.Omitted))
	}
	return picture
}

// blockFiles returns the names of all the figures of a partition.
func blockFiles() []string { return Figures(blocksFigure, lengthFigure, scoresFigure, matrixFigure) }
