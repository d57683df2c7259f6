package graphfile

import (
	"bytes"
	"slices"
)

// blanks, as a separator, is any run of spaces and tabs.
const blanks = ' '

// separators are in order of precedence.
const separators = "\t;,| "

// splitter cuts lines into fields, which may be quoted as in CSV.
type splitter struct {
	separator byte
	fields    [][]byte
}

// split returns the fields, trimmed, until its next call. open says that the
// line ends inside quotes.
func (s *splitter) split(text []byte) (fields [][]byte, open bool) {
	s.fields = s.fields[:0]
	if s.separator == blanks {
		text = trim(text)
	}
	for more := len(text) > 0; more; {
		for len(text) > 0 && (text[0] == ' ' || text[0] == '\t' && s.separator != '\t') {
			text = text[1:]
		}
		end := s.fieldEnd(text)
		field := text[:end]
		if len(text) > 0 && text[0] == '"' {
			inner, after, closed := unquote(text)
			if gap := s.fieldEnd(text[after:]); closed && len(trim(text[after:after+gap])) == 0 {
				field, end = inner, after+gap
			}
			open = open || !closed
		}
		s.fields = append(s.fields, trim(field))
		if more = end < len(text); more {
			text = text[end+1:]
		}
	}
	return s.fields, open
}

func (s *splitter) fieldEnd(text []byte) int {
	for i, c := range text {
		if c == s.separator || c == '\t' && s.separator == blanks {
			return i
		}
	}
	return len(text)
}

// unquote reads the quoted text that starts text, and says where it ends.
func unquote(text []byte) (inner []byte, end int, closed bool) {
	doubled := false
	for end = 1; end < len(text); end++ {
		switch {
		case text[end] != '"':
		case end+1 < len(text) && text[end+1] == '"':
			doubled = true
			end++
		case doubled:
			return bytes.ReplaceAll(text[1:end], []byte(`""`), []byte(`"`)), end + 1, true
		default:
			return text[1:end], end + 1, true
		}
	}
	return nil, len(text), false
}

// trim drops the blanks around a field, with no-break spaces and the byte-order marks of files joined end to end.
func trim(text []byte) []byte {
	plain := func(c byte) bool { return c > ' ' && c < 0x80 }
	if len(text) == 0 || plain(text[0]) && plain(text[len(text)-1]) {
		return text
	}
	return bytes.Trim(text, " \t\x1a\u00a0\u200b\ufeff")
}

// withoutComment drops a comment that follows the first n fields.
func withoutComment(fields [][]byte, n int) [][]byte {
	for i := n; i < len(fields); i++ {
		if isComment(fields[i]) {
			return fields[:i]
		}
	}
	return fields
}

// row is a line of a sample, split.
type row struct {
	line
	fields [][]byte
}

func splitRows(lines []line, separator byte) []row {
	s := splitter{separator: separator}
	rows := make([]row, len(lines))
	for i, l := range lines {
		fields, _ := s.split(l.text)
		if separator == blanks || separator == '\t' {
			fields = withoutComment(fields, 2)
		}
		rows[i] = row{l, slices.Clone(fields)}
	}
	return rows
}

// field returns column c, or nothing if the row is too short.
func (r row) field(c int) []byte {
	if c >= len(r.fields) {
		return nil
	}
	return r.fields[c]
}

// trimmed returns the row without the empty cells that a spreadsheet leaves at its end.
func (r row) trimmed() row {
	for len(r.fields) > 0 && len(r.fields[len(r.fields)-1]) == 0 {
		r.fields = r.fields[:len(r.fields)-1]
	}
	return r
}

// startsWithNumbers reports whether the first two fields are numbers.
func (r row) startsWithNumbers() bool { return isNumber(r.field(0)) && isNumber(r.field(1)) }

// usualWidth returns the commonest number of fields, of two or more, and how many rows have it.
func usualWidth(rows []row) (width, count int) {
	tally := map[int]int{}
	for _, r := range rows {
		tally[len(r.fields)]++
	}
	for _, r := range rows {
		if n := len(r.fields); n >= 2 && tally[n] > count {
			width, count = n, tally[n]
		}
	}
	return width, count
}

func countRows(rows []row, test func(row) bool) (count int) {
	for _, r := range rows {
		if test(r) {
			count++
		}
	}
	return count
}

// mostlyNumbers reports whether at least half the filled cells of column c are numbers.
func mostlyNumbers(rows []row, c int) bool {
	numbers := countRows(rows, func(r row) bool { return isNumber(withDecimalPoint(r.field(c))) })
	return numbers > 0 && 2*numbers >= countRows(rows, func(r row) bool { return len(r.field(c)) > 0 })
}
