package graphfile

import "cmp"

// updateReader reads the lines of a stream of updates. It records a deletion as an edge that is marked.
type updateReader struct {
	edgeReader
	syntax     updateSyntax
	unweighted int // the first line that adds an edge and gives no weight
}

// readUpdates reads every line. each, if it is not nil, sees the fields of every update.
func (f *file) readUpdates(syntax updateSyntax, s sample, each func(fields [][]byte)) error {
	r, err := newUpdateReader(f, syntax, s)
	if err != nil {
		return err
	}
	for range r.preamble {
		f.lines.Next()
	}
	for text, ok := f.lines.Next(); ok; text, ok = f.lines.Next() {
		if isBlank(text) || isComment(text) {
			continue
		}
		fields, _ := r.splitter.split(text)
		if err := r.readUpdate(text, fields); err != nil {
			return err
		}
		if each != nil {
			each(fields)
		}
	}
	if f.hasWeights && r.unweighted > 0 {
		f.note(r.unweighted, "this edge has no weight, though others do, and weighs 1")
	}
	if !f.hasWeights {
		r.weight = absent
	}
	f.description = r.describe(syntax.name + " updates")
	return cmp.Or(r.weighing.check(f, "weight", r.separator), r.timing.check(f, "time", r.separator))
}

func newUpdateReader(f *file, syntax updateSyntax, s sample) (r *updateReader, err error) {
	found := syntax.split(s)
	l := layout{separator: found.separator, ends: syntax.ends, columns: syntax.columns, weight: syntax.weight, kind: absent}
	for _, title := range found.titles {
		f.note(title.number, "%s is skipped as a title or a header", quote(title.text))
		l.preamble = title.number
	}
	for _, row := range found.fitting {
		l.columns = max(l.columns, len(row.fields))
	}
	if l.time, err = f.updateColumn("-time", f.options.Time, &l, syntax); err != nil {
		return nil, err
	}
	if f.options.Weight == NoWeight || l.weight == l.time {
		l.weight = absent
	}
	if f.options.Weight != "" && f.options.Weight != NoWeight {
		if l.weight, err = f.updateColumn("-weight", f.options.Weight, &l, syntax); err != nil {
			return nil, err
		}
	}
	l.columns = max(syntax.columns, l.weight+1, l.time+1)
	f.isUpdates = true
	f.reserve(f.size * len(found.rows) / max(len(s.text), 1))
	return &updateReader{edgeReader: edgeReader{file: f, layout: l, splitter: splitter{separator: l.separator}}, syntax: syntax}, nil
}

func (f *file) updateColumn(flag, name string, l *layout, syntax updateSyntax) (int, error) {
	if name != "" && !isDigits([]byte(name)) {
		return 0, f.errorAt(0, "%s %s: give the column's number, from 1, in a stream of updates", flag, name)
	}
	c, err := f.columnFor(flag, name, l)
	if err == nil && c == syntax.operation {
		err = f.errorAt(0, "%s %s: that column says whether to add or delete; -format edges reads the file as an edge list", flag, name)
	}
	return c, err
}

func (r *updateReader) readUpdate(text []byte, fields [][]byte) error {
	fields = withoutComment(fields, updateWidth)
	for len(fields) > updateWidth && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	deletes, ok := r.syntax.deletes(fields)
	splitDate := r.time == r.columns-1 && len(fields) > r.columns && isClock(fields[r.columns])
	if !ok || len(fields) > r.columns && !splitDate {
		return r.errorf("the line is %s, and a %s update is %s; if the file is an edge list, use -format edges", quote(text), r.syntax.name, r.syntax.shape)
	}
	if r.time >= len(fields) {
		return r.errorf("%s has no column %d for -time to sort by", quote(text), r.time+1)
	}
	from, to, err := r.endKeys(fields)
	if err != nil {
		return err
	}
	weight := 1.0
	switch {
	case deletes || r.weight == absent:
	case r.weight < len(fields):
		if weight, err = r.weightOf(fields); err != nil {
			return err
		}
		r.hasWeights = true
	case r.options.Weight != "":
		return r.errorf("%s has no column %d for -weight", quote(text), r.weight+1)
	default:
		r.unweighted = cmp.Or(r.unweighted, r.lines.Number())
	}
	r.deletes = append(r.deletes, deletes)
	return cmp.Or(r.readTime(fields), r.add(from, to, weight))
}
