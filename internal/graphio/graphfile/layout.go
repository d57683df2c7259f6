package graphfile

import (
	"bytes"
	"cmp"
	"slices"
)

// absent is the column of something that a file does not have.
const absent = -1

// mostTitleRows is how many rows may come before the header or the first edge.
const mostTitleRows = 20

// layout is how an edge list is written.
type layout struct {
	separator byte
	preamble  int      // the lines up to the header, or before the first edge
	header    []string // nil if there is none
	commented bool     // the header is in a comment
	columns   int
	ends      [2]int // the columns of source and target
	numeric   bool   // ids are numbers, to judge by the sample

	endsAreHeaded    bool // the header says which columns they are
	endsAreChosen    bool // by -source and -target
	indexed          bool // the first column is an index from pandas
	tntp             bool
	titles           []line // the rows above edges that have no header
	titleMayBeHeader bool

	weight, time, kind int  // columns, or absent
	attributes         bool // the third column is a Python dict, as NetworkX writes
	fewest             int  // a line must have this many columns
	freeText           bool // the last column may have separators in it
	hashNames          bool // an id may start with #
}

// findLayout works out the separator, the header and the columns of the ends.
// It returns the rows of the sample that are edges.
func (f *file) findLayout(s sample) (layout, []row, error) {
	l, rows := f.findHeader(s)
	if l.header != nil {
		l.allowForRowNames(rows)
	} else if !l.indexed {
		l.adoptCommentedHeader(slices.Concat(s.comments, l.titles), rows)
	}
	if len(s.rows) > 0 {
		if err := cmp.Or(f.checkTitle(&l), f.settleEnds(&l, rows)); err != nil {
			return l, nil, err
		}
	}
	l.numeric = mostlyNumbers(rows, l.ends[0]) && mostlyNumbers(rows, l.ends[1])
	rows = slices.DeleteFunc(rows, func(r row) bool { return l.isLabelledTotal(r.fields) })
	if l.numeric && l.separator == '\t' && splitsAlikeByBlanks(rows) {
		l.separator = blanks // later lines may have spaces
	}
	hashTarget := func(r row) bool { return isComment(r.field(l.ends[1])) }
	l.hashNames = f.options.Format == namesFormat || !l.numeric && (l.header != nil && !l.commented || slices.ContainsFunc(rows, hashTarget))
	return l, rows, nil
}

// findHeader tries the surest signs of a header first.
func (f *file) findHeader(s sample) (layout, []row) {
	if isTNTP(s) {
		return tntpLayout(s)
	}
	if l, rows, ok := f.knownHeader(s.rows); ok {
		return l, rows
	}
	if l, rows, ok := f.indexedHeader(s.rows); ok {
		return l, rows
	}
	if l, rows, ok := f.flaggedHeader(s.rows); ok {
		return l, rows
	}
	l := layout{separator: chooseSeparator(s.rows), ends: [2]int{0, 1}}
	rows := l.findUnknownHeader(splitRows(s.rows, l.separator))
	return l, rows
}

func (f *file) noteTitle(above []line, header row) {
	if len(above) > 0 && !bytes.HasPrefix(above[0].text, []byte("sep=")) {
		f.note(above[0].number, "%s is skipped as a title; the header is line %d", quote(above[0].text), header.number)
	}
}

func (l *layout) setHeader(r row) {
	l.header, l.preamble, l.columns = nil, r.number, len(r.fields)
	for _, cell := range r.fields {
		l.header = append(l.header, string(cell))
	}
}

// knownHeader looks for a row that names source and target.
func (f *file) knownHeader(lines []line) (l layout, below []row, ok bool) {
	for i, candidate := range lines[:min(len(lines), mostTitleRows)] {
		for _, separator := range []byte(separators) {
			if bytes.IndexByte(candidate.text, separator) < 0 {
				continue
			}
			if splitRows(lines[i:i+1], separator)[0].startsWithNumbers() {
				return l, nil, false // the edges have begun
			}
			rows := splitRows(lines, separator)
			above, header, below := rows[:i], rows[i], rows[i+1:]
			ends, ok := endColumns(header, below)
			if !ok || !fitsOver(header, below, separator) || amidEdges(above, header, ends, below) {
				continue
			}
			f.noteTitle(lines[:i], header)
			l = layout{separator: separator, ends: ends, endsAreHeaded: true}
			l.setHeader(header)
			return l, below, true
		}
	}
	return l, nil, false
}

// fitsOver tells a header from a title that has the same words, such as "Calls from May to June".
func fitsOver(header row, below []row, separator byte) bool {
	if len(below) == 0 {
		return true
	}
	if _, another := exactEnds(headings(below[0])); another && !bytes.Equal(below[0].text, header.text) {
		return false
	}
	width, _ := usualWidth(below)
	return separator != blanks || len(header.fields) <= width
}

// amidEdges reports whether a supposed header is one more edge in a list of names.
func amidEdges(above []row, header row, ends [2]int, below []row) bool {
	likeEdges := countRows(above, func(r row) bool { return len(r.fields) == len(header.fields) && len(r.field(1)) > 0 })
	if likeEdges == 0 || mostlyNumbers(below, ends[0]) && mostlyNumbers(below, ends[1]) {
		return false
	}
	_, exact := exactEnds(headings(header))
	return !exact || likeEdges > 2 || recurs(header, ends, slices.Concat(above, below))
}

// findUnknownHeader skips a title, and a header whose words are not known.
func (l *layout) findUnknownHeader(rows []row) []row {
	firstNumbers := slices.IndexFunc(rows, row.startsWithNumbers)
	if 2*countRows(rows, row.startsWithNumbers) < len(rows) {
		firstNumbers = 0
	}
	l.columns, _ = usualWidth(rows[max(firstNumbers, 0):])
	l.columns = max(l.columns, 2)
	first := slices.IndexFunc(rows, func(r row) bool {
		return len(r.fields) == l.columns && len(r.field(1)) > 0 || isDigit(r.text[0]) || isNumber(r.field(0))
	})
	if first < 0 || first > mostTitleRows {
		return rows
	}
	top, below := rows[first], rows[first+1:]
	switch {
	case looksLikeHeader(top, below):
		l.setHeader(top)
		return below
	case first > 0 && l.isShortHeader(rows[first-1].trimmed(), rows[first:]):
		width := l.columns
		l.setHeader(rows[first-1].trimmed())
		l.header, l.columns = append(l.header, make([]string, width-l.columns)...), width
		return rows[first:]
	case first > 0 && top.startsWithNumbers():
		l.preamble = top.number - 1
		for _, title := range rows[:first] {
			l.titles = append(l.titles, title.line)
		}
		return rows[first:]
	}
	return rows
}

// isShortHeader finds a header whose last heading stands for several columns, such as a list of features.
func (l *layout) isShortHeader(header row, below []row) bool {
	return l.separator != blanks && len(header.fields) >= 3 && len(header.fields) < l.columns &&
		!slices.Contains(headings(header), "") && (len(header.fields) < l.columns-1 || !countsRows(below)) && looksLikeHeader(header, below)
}

// adoptCommentedHeader takes the names of columns from a line such as "# FromNodeId ToNodeId", whatever its mark.
func (l *layout) adoptCommentedHeader(comments []line, rows []row) {
	for _, comment := range slices.Backward(comments) {
		if len(rows) == 0 || comment.number > rows[0].number {
			continue
		}
		comment.text = bytes.TrimLeft(trim(comment.text), "#%/~!*;- \t")
		for _, separator := range []byte(separators) {
			header := splitRows([]line{comment}, separator)[0]
			if len(header.fields) != l.columns {
				continue
			}
			ends, headed := endColumns(header, nil)
			if headed = headed && !isSentence(header, ends); !headed {
				ends = [2]int{0, 1}
			}
			if headed || comment.number == rows[0].number-1 && headsOtherColumns(header) {
				preamble := l.preamble
				l.setHeader(header)
				l.ends, l.endsAreHeaded, l.commented, l.preamble = ends, headed, true, max(preamble, comment.number)
				return
			}
		}
	}
}

// headsOtherColumns finds a comment such as "# time a b" or "# a b capacity length", which does not name
// the ends but shows that the usual order of columns is wrong.
func headsOtherColumns(comment row) bool {
	names := headings(comment)
	if len(names) < 3 || slices.ContainsFunc(comment.fields, isNumber) || bytes.ContainsAny(comment.text, ":=") {
		return false
	}
	isWeight := func(name string) bool { return among(weightWords, name) }
	endsAreLetters := len(names[0]) == 1 && len(names[1]) == 1
	return among("time timestamp t ts", names[0]) || endsAreLetters && slices.ContainsFunc(names[3:], isWeight)
}

// isSentence reports whether a comment has other words before or between its "from" and "to".
func isSentence(comment row, ends [2]int) bool {
	for c, name := range headings(comment)[:max(ends[0], ends[1])] {
		if c != min(ends[0], ends[1]) && (!isIncidental(name) || name == "edge") {
			return true
		}
	}
	return false
}

// allowForRowNames shifts the header of a table from R, whose first column has no heading.
func (l *layout) allowForRowNames(rows []row) {
	seen := map[string]bool{}
	for _, r := range rows {
		name := r.field(0)
		if len(r.fields) != l.columns+1 || !bytes.HasPrefix(r.text, []byte(`"`)) || !isDigits(name) || seen[string(name)] {
			return
		}
		seen[string(name)] = true
	}
	if len(rows) > 0 {
		l.header, l.columns = append([]string{""}, l.header...), l.columns+1
		l.ends = [2]int{l.ends[0] + 1, l.ends[1] + 1}
	}
}
