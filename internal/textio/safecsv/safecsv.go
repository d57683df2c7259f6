// Package safecsv writes CSV whose text a spreadsheet will not run as a formula.
package safecsv

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

// Write writes rows as CSV, passing every field through [Field].
func Write(w io.Writer, rows [][]string) error {
	out := csv.NewWriter(w)
	var fields []string
	for _, row := range rows {
		fields = fields[:0]
		for _, text := range row {
			fields = append(fields, Field(text))
		}
		if err := out.Write(fields); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// WriteFile is [Write] to a file that is either whole or not there.
func WriteFile(path string, rows [][]string) error {
	return atomicfile.Write(path, func(w io.Writer) error { return Write(w, rows) })
}

// Field puts an apostrophe before text that starts as a formula does. Numbers stay as they are.
func Field(text string) string {
	trimmed := strings.TrimLeft(text, " \t\r\n")
	if trimmed == "" || !strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return text
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		return text
	}
	return "'" + text
}

// Int writes a count as a field.
func Int[N ~int | ~int64](n N) string { return strconv.FormatInt(int64(n), 10) }

// Float writes x as a field, unrounded and with no exponent.
func Float(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
