package cli

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
	"github.com/ccasim/ccasim/streaming"
)

// saveAnswer writes the final answer, or that at a requested stop. Any other partial run has none.
func saveAnswer(path string, stream *graph.Stream, outcome *streaming.Outcome) error {
	switch stop := outcome.Result.Stop; {
	case stop == nil:
		return writeValues(path, stream, outcome.Answer)
	case outcome.Unfinished != nil:
		return writeValues(path, stream, *outcome.Unfinished)
	case stop.Cause == streaming.Requested:
		return fmt.Errorf("%s is not written, for want of an answer", path)
	}
	return nil
}

// savePairs writes a wrong answer beside the host's. Any other run has no such file.
func savePairs(path string, outcome *streaming.Outcome) error {
	if outcome.Pairs == nil {
		return nil
	}
	return writeTSV(path, func(out *csv.Writer) {
		heading, _ := report.PairSubject(outcome.Result.Stop.Differences.First[0])
		_ = out.Write(append(heading, "chip", "host", "differs"))
		for pair := range outcome.Pairs {
			_, row := report.PairSubject(pair)
			row = append(row, pair.Chip, pair.Host, strconv.FormatBool(pair.Differs))
			for i := range row {
				row[i] = inert(row[i])
			}
			_ = out.Write(row)
		}
	})
}

// writeTSV reports any error in the writing of the rows, so fill need not.
func writeTSV(path string, fill func(*csv.Writer)) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		out := csv.NewWriter(w)
		out.Comma = '\t'
		fill(out)
		out.Flush()
		return out.Error()
	})
}

// writeValues saves an answer as TSV, in the stream's own ids.
func writeValues(path string, stream *graph.Stream, answer streaming.Answer) error {
	return writeTSV(path, func(out *csv.Writer) {
		row := []string{"vertex", "value"}
		if answer.Edges != nil {
			row = []string{"source", "target", "value"}
		}
		_ = out.Write(row)
		for i := range answer.Values {
			if answer.Edges == nil {
				row[0] = inert(stream.ID(i))
			} else {
				row[0], row[1] = inert(stream.ID(int(answer.Edges[i].From))), inert(stream.ID(int(answer.Edges[i].To)))
			}
			row[len(row)-1] = inert(answer.Text(stream, i))
			_ = out.Write(row)
		}
	})
}

// inert keeps a spreadsheet from running a name as a formula. A handle such as
// @ada can run nothing, and stays as it is so that it still matches the input.
func inert(name string) string {
	notInWord := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if handle, ok := strings.CutPrefix(name, "@"); ok && !strings.ContainsFunc(handle, notInWord) {
		return name
	}
	return safecsv.Field(name)
}
