package graphfile

import (
	"bytes"
	"cmp"
	"slices"
)

// edgeReader reads the lines of an edge list.
type edgeReader struct {
	*file
	layout
	splitter splitter
	weighing numberColumn
	timing   timeColumn
}

func readEdgeList(f *file, s sample) error {
	r, b, err := newEdgeReader(f, s)
	if err != nil {
		return err
	}
	if err := r.readLines(r.plainLines()); err != nil {
		return err
	}
	return cmp.Or(r.weighing.check(f, "weight", r.separator), r.timing.check(f, "time", r.separator), f.checkBanner(b),
		f.checkFirstEdge(&r.layout), f.checkNotMatrix(&r.layout))
}

func newEdgeReader(f *file, s sample) (*edgeReader, banner, error) {
	b, err := f.readBanner(s)
	if err != nil {
		return nil, b, err
	}
	if len(s.rows) == 0 && f.options.Format == namesFormat {
		s.rows = slices.DeleteFunc(s.comments, func(l line) bool { return !couldBeName(l.text) })
		s.comments = nil
	}
	l, rows, err := f.findLayout(s)
	if err != nil {
		return nil, b, err
	}
	if len(s.rows) == 0 {
		l.weight, l.time, l.kind, l.fewest = absent, absent, absent, 2
	} else if err := cmp.Or(f.checkNotNotation(&l, rows), f.chooseColumns(&l, rows)); err != nil {
		return nil, b, err
	}
	f.description, f.endColumns, f.hasWeights = l.describe(b.kind), l.ends, l.weight != absent || l.attributes
	if l.kind != absent {
		f.direction = byEdge
	}
	f.sides = max(f.sides, l.sidesByHeadings())
	f.reserve(f.size * bytes.Count(s.text, []byte("\n")) / max(len(s.text), 1) * 17 / 16)
	return &edgeReader{file: f, layout: l, splitter: splitter{separator: l.separator}}, b, f.checkFirstColumns(&l, rows)
}

// readLines reads every edge. shortcut, if there is one, takes the plain lines.
func (r *edgeReader) readLines(shortcut *plainLines) error {
	for range r.preamble {
		r.lines.Next()
	}
	for {
		if shortcut != nil {
			shortcut.read(r.file)
		}
		text, ok := r.lines.Next()
		if !ok {
			return nil
		}
		if r.tntp {
			text = tntpLink(text)
		}
		if isBlank(text) || isComment(text) && !r.startsWithHashName(text) {
			continue
		}
		if err := r.readLine(text); err != nil {
			return err
		}
	}
}

// couldBeName reports whether a comment's mark has a word joined to it, as in #golang.
func couldBeName(comment []byte) bool {
	comment = trim(comment)
	return len(comment) > 1 && bytes.IndexByte([]byte(" \t#%/"), comment[1]) < 0
}

// startsWithHashName reports whether what looks like a comment is an edge.
func (r *edgeReader) startsWithHashName(text []byte) bool {
	if r.numeric && !r.hashNames || !couldBeName(text) {
		return false
	}
	if fields, _ := r.splitter.split(text); len(fields) != r.columns {
		return false
	}
	if r.hashNames {
		r.note(r.lines.Number(), "%s is taken as an edge; a comment among names needs a space after its mark", quote(text))
	} else {
		r.note(r.lines.Number(), "%s is skipped as a comment; -format names takes it as an edge", quote(text))
	}
	return r.hashNames
}

func (r *edgeReader) readLine(text []byte) error {
	fields, err := r.record(text)
	if err != nil {
		return err
	}
	if r.repeatsHeader(fields) {
		return nil
	}
	if r.options.Format != namesFormat && r.isLabelledTotal(fields) || r.isBareTotal(fields) {
		r.note(r.lines.Number(), "%s is skipped as a total", quote(bytes.Join(fields, []byte{r.separator})))
		return nil
	}
	if len(fields) < r.fewest || len(fields) > r.columns && !r.freeText && !onlyComment(fields[r.columns:]) {
		return r.wrongWidth(fields)
	}
	from, to, err := r.endKeys(fields)
	if err != nil {
		return err
	}
	weight, err := r.weightOf(fields)
	if err != nil {
		return err
	}
	return cmp.Or(r.readTime(fields), r.readKind(fields), r.add(from, to, weight))
}

func (r *edgeReader) endKeys(fields [][]byte) (from, to uint32, err error) {
	if from, err = r.key(fields[r.ends[0]]); err == nil {
		to, err = r.key(fields[r.ends[1]])
	}
	return from, to, err
}

// record splits a line, and goes on to the next while a quoted field of CSV is open.
func (r *edgeReader) record(text []byte) ([][]byte, error) {
	const mostBytes = 1 << 20
	fields, open := r.splitter.split(text)
	if !open || r.separator != ',' && r.separator != ';' {
		return fields, nil
	}
	first, joined := r.lines.Number(), slices.Clone(text)
	for open {
		more, ok := r.lines.Next()
		if !ok || len(joined) > mostBytes {
			return nil, r.errorAt(first, "a quote opens and is not closed")
		}
		if joined = append(append(joined, '\n'), more...); bytes.IndexByte(more, '"') >= 0 {
			fields, open = r.splitter.split(joined)
		}
	}
	return fields, nil
}

// repeatsHeader finds the second header of two files joined end to end.
func (r *edgeReader) repeatsHeader(fields [][]byte) bool {
	return r.header != nil && slices.EqualFunc(fields, r.header, func(field []byte, name string) bool { return string(field) == name })
}

// onlyComment reports whether extra fields are empty, or start a comment.
func onlyComment(extra [][]byte) bool {
	return !slices.ContainsFunc(withoutComment(extra, 0), func(field []byte) bool { return len(field) > 0 })
}

func (r *edgeReader) wrongWidth(fields [][]byte) error {
	shown := quote(bytes.Join(fields, []byte{r.separator}))
	if len(fields) < 2 {
		return r.errorf("%s has one column, and an edge needs a source and a target%s", shown, adjacencyHint)
	}
	if r.header != nil {
		return r.errorf("%s has %d columns, and the header has %d", shown, len(fields), r.columns)
	}
	return r.errorf("%s has %d columns, and other lines have %d%s", shown, len(fields), r.columns, adjacencyHint)
}

func (r *edgeReader) weightOf(fields [][]byte) (float64, error) {
	var text []byte
	switch {
	case r.weight != absent:
		text = fields[r.weight]
	case r.attributes && r.options.Weight != NoWeight:
		key := "'" + cmp.Or(r.options.Weight, "weight") + "'"
		_, rest, found := bytes.Cut(bytes.Join(fields[2:], []byte(",")), []byte(key+":"))
		if !found && r.options.Weight == "" {
			return 1, nil
		} else if !found {
			return 0, r.errorf("the edge has no attribute %s", key)
		}
		text, _, _ = bytes.Cut(bytes.TrimLeft(rest, ", "), []byte(","))
		text = bytes.TrimRight(text[bytes.IndexByte(text, '(')+1:], "})") // np.float64(0.5)
	default:
		return 1, nil
	}
	weight, ok := r.weighing.parse(text, r.lines.Number())
	if !ok {
		return 0, r.errorf("the weight %s is not a finite number; -weight none ignores weights", quote(text))
	}
	return weight, nil
}

func (r *edgeReader) readTime(fields [][]byte) error {
	if r.time == absent {
		return nil
	}
	text := fields[r.time]
	if rest := fields[r.time+1:]; r.separator == blanks && len(rest) > 0 && isClock(rest[0]) && !isNumber(text) {
		parts := 2
		if len(rest) > 1 && isZone(rest[1]) {
			parts++
		}
		text = bytes.Join(fields[r.time:r.time+parts], []byte(" "))
	}
	when, ok := r.timing.parse(text, r.lines.Number())
	if !ok {
		return r.errorf("cannot sort by the time %s: times must all be numbers, or all dates like 2024-01-31T09:30:00, 31/01/2024 or 1/31/2024 9:30 AM", quote(text))
	}
	r.times = append(r.times, when)
	return nil
}

// isClock and isZone find the rest of a date that blanks have split.
func isClock(word []byte) bool {
	return len(word) > 0 && isDigit(word[0]) && bytes.IndexByte(word, ':') > 0
}

func isZone(word []byte) bool {
	return len(word) >= 5 && (word[0] == '+' || word[0] == '-') && bytes.IndexByte(word, '.') < 0 ||
		bytes.EqualFold(word, []byte("am")) || bytes.EqualFold(word, []byte("pm"))
}

func (r *edgeReader) readKind(fields [][]byte) error {
	if r.kind == absent {
		return nil
	}
	twoWay, ok := r.isTwoWay(r.kind, fields[r.kind])
	if !ok {
		return r.errorf("the type %s is neither Directed nor Undirected", quote(fields[r.kind]))
	}
	r.twoWay = append(r.twoWay, twoWay)
	return nil
}
