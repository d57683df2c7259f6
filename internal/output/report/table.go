package report

import (
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/streaming"
)

// Table writes a result for the terminal.
func Table(w io.Writer, r *streaming.Result) error {
	lines := append([]string{Title(r)}, setup(r)...)
	if notice := partialNotice(r); notice != "" {
		lines = append(lines, notice)
	}
	lines = slices.Concat(lines, []string{""}, Align(incrementTable(r)), []string{film.ActiveNote})
	if rows := blockTable(r); rows != nil {
		lines = append(append(lines, ""), Align(rows)...)
	}
	for _, rows := range [][][]string{energyTable(r), actionTable(r), factTable(r)} {
		lines = append(append(lines, ""), Align(rows)...)
	}
	_, err := io.WriteString(w, Text(append(lines, ExplanationOf(r).Lines()...)...))
	return err
}

// Text joins lines for the terminal.
func Text(lines ...string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.Map(printable, line) + "\n")
	}
	return text.String()
}

// Align lays rows out as lines of text: the first column to the left, the others to the right.
func Align(rows [][]string) []string {
	widths := map[int]int{}
	for _, row := range rows {
		for column, field := range row {
			widths[column] = max(widths[column], utf8.RuneCountInString(field))
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		var line strings.Builder
		for column, field := range row {
			padding := strings.Repeat(" ", widths[column]-utf8.RuneCountInString(field))
			if column == 0 {
				line.WriteString(field + padding)
			} else {
				line.WriteString("  " + padding + field)
			}
		}
		lines[i] = strings.TrimRight(line.String(), " ")
	}
	return lines
}

// printable keeps a name from sending commands to the terminal.
func printable(r rune) rune {
	if unicode.IsControl(r) {
		return unicode.ReplacementChar
	}
	return r
}
