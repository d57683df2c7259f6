package cli

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
	"github.com/ccasim/ccasim/streaming"
)

// writeValues saves an answer as TSV, in the stream's own ids.
func writeValues(path string, stream *graph.Stream, answer streaming.Answer) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		out := csv.NewWriter(w)
		out.Comma = '\t'
		row := []string{"vertex", "value"}
		if answer.Edges != nil {
			row = []string{"source", "target", "value"}
		}
		_ = out.Write(row) // Error reports it
		for i := range answer.Values {
			if answer.Edges == nil {
				row[0] = inert(stream.ID(i))
			} else {
				row[0], row[1] = inert(stream.ID(int(answer.Edges[i].From))), inert(stream.ID(int(answer.Edges[i].To)))
			}
			row[len(row)-1] = inert(answer.Text(stream, i))
			_ = out.Write(row)
		}
		out.Flush()
		return out.Error()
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
