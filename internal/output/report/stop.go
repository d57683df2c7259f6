package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

// PairsFile is the file in a wrong run's folder that has the chip's values beside the host's.
const PairsFile = "chip-and-host.tsv"

// stopView says where and why a run ended early, for the terminal and the page.
type stopView struct {
	Heading, Error  string
	Caption         string
	Table           [][]string
	Advice, Command string
}

// newStopView returns nil for a run that finished.
func newStopView(r *streaming.Result) *stopView {
	stop := r.Stop
	if stop == nil {
		return nil
	}
	what := map[streaming.Cause]string{
		streaming.Requested: "The run was stopped as asked", streaming.Interrupted: "The run was interrupted",
		streaming.Failed: "The run failed", streaming.WrongAnswer: "The answer was wrong",
	}[stop.Cause]
	v := &stopView{
		Heading: fmt.Sprintf("%s after %s, in increment %d", what, digits.Of(stop.Cycles, "cycle", "cycles"), stop.Increment),
		Error:   r.Error,
		Advice:  "To see every action at vertex " + stop.Vertex + ":", Command: r.Host.WatchCommand,
	}
	if stop.Differences != nil {
		v.Caption, v.Table = differenceTable(stop.Differences)
	} else if len(stop.Summary) > 0 {
		v.Table = [][]string{{"Answer so far", ""}}
		for _, name := range slices.Sorted(maps.Keys(stop.Summary)) {
			v.Table = append(v.Table, []string{name, strings.TrimSuffix(digits.Measure(stop.Summary[name]), ".000")})
		}
	}
	return v
}

func differenceTable(d *streaming.Differences) (caption string, rows [][]string) {
	for _, pair := range d.First {
		heading, subject := PairSubject(pair)
		if rows == nil {
			rows = [][]string{append(heading, "chip", "host")}
		}
		rows = append(rows, append(subject, pair.Chip, pair.Host))
	}
	caption = fmt.Sprintf("Values that differ from the host's: %s of %s.", digits.Count(d.Count), digits.Count(d.Compared))
	if d.Count > len(d.First) {
		caption += fmt.Sprintf(" These are the first %d.", len(d.First))
	}
	return caption + " A results folder has every value, in " + PairsFile + ".", rows
}

// PairSubject returns the columns that say what a pair belongs to, and their headings.
func PairSubject(pair streaming.Pair) (heading, subject []string) {
	switch {
	case pair.Target != "":
		return []string{"source", "target"}, []string{pair.Vertex, pair.Target}
	case pair.Vertex != "":
		return []string{"vertex"}, []string{pair.Vertex}
	}
	return []string{"total"}, []string{pair.Total}
}

// StopText is for the terminal: where a run ended early, and what it left, but not its error. It is empty for a run that finished.
func StopText(r *streaming.Result) string {
	v := newStopView(r)
	if v == nil {
		return ""
	}
	lines := []string{v.Heading + "."}
	if v.Caption != "" {
		lines = append(lines, v.Caption)
	}
	for _, line := range Align(v.Table) {
		lines = append(lines, "  "+line)
	}
	if v.Command != "" {
		lines = append(lines, v.Advice, "  "+v.Command)
	}
	return Text(lines...)
}
