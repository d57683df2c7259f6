package graphfile

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

// chooseEnds is the advice of every message that doubts which columns are source and target.
const chooseEnds = "-source and -target choose the columns of an edge's ends"

// matchingPairs are the words for source and target that belong together.
const matchingPairs = "source:target src:dst from:to origin:destination sender:receiver sender:recipient " +
	"source:destination source:dest src:dest src:tgt src:trg origin:dest"

// matchingEnds returns every pair of columns whose headings belong together.
func matchingEnds(names []string, qualifier string) (found [][2]int) {
	for pair := range strings.FieldsSeq(matchingPairs) {
		source, target, _ := strings.Cut(pair, ":")
		if ends := [2]int{headed(names, source, qualifier), headed(names, target, qualifier)}; min(ends[0], ends[1]) >= 0 {
			found = append(found, ends)
		}
	}
	return found
}

// headed finds the column of a word with the qualifier before or after it.
func headed(names []string, word, qualifier string) int {
	return max(slices.Index(names, word+qualifier), slices.Index(names, qualifier+word))
}

func (o Options) choosesEnds() bool { return o.Source != "" }

// flaggedHeader looks for a row that has the headings that -source and -target give.
func (f *file) flaggedHeader(lines []line) (l layout, below []row, ok bool) {
	names := slices.DeleteFunc([]string{f.options.Source, f.options.Target}, func(name string) bool { return name == "" || isDigits([]byte(name)) })
	if len(names) == 0 {
		return l, nil, false
	}
	for i := range lines[:min(len(lines), mostTitleRows)] {
		for _, separator := range []byte(separators) {
			header := splitRows(lines[i:i+1], separator)[0]
			lacks := func(name string) bool {
				return !slices.ContainsFunc(header.fields, func(cell []byte) bool { return bytes.EqualFold(cell, []byte(name)) })
			}
			if len(header.fields) < 2 || slices.ContainsFunc(names, lacks) {
				continue
			}
			if below = splitRows(lines[i+1:], separator); fitsOver(header, below, separator) {
				l = layout{separator: separator, ends: [2]int{0, 1}}
				l.setHeader(header)
				f.noteTitle(lines[:i], header)
				return l, below, true
			}
		}
	}
	return l, nil, false
}

// settleEnds applies -source and -target. Without them it refuses headings that leave a doubt.
func (f *file) settleEnds(l *layout, rows []row) (err error) {
	if !f.options.choosesEnds() {
		return f.checkHeadings(l, rows)
	}
	l.endsAreChosen = true
	anyColumn := *l
	anyColumn.ends = [2]int{absent, absent}
	if l.ends[0], err = f.columnFor("-source", f.options.Source, &anyColumn); err != nil {
		return err
	}
	if l.ends[1], err = f.columnFor("-target", f.options.Target, &anyColumn); err != nil {
		return err
	}
	if l.ends[0] == l.ends[1] {
		return f.errorAt(0, "-source and -target are both column %d", l.ends[0]+1)
	}
	return nil
}

func (f *file) checkHeadings(l *layout, rows []row) error {
	if l.header == nil {
		return nil
	}
	names := l.headings()
	if !l.endsAreHeaded {
		source, target := l.ends[0], l.ends[1]
		if l.columns > 2 && (isIncidental(names[source]) || l.holdsTimes(rows, source) || l.holdsTimes(rows, target)) ||
			among(targetWords, names[source]) || among(sourceWords+" "+timeWords+" "+weightWords, names[target]) {
			return f.errorAt(l.preamble, "the header does not say which columns are the ends of an edge; call them source and target, or give -source and -target")
		}
		f.note(l.preamble, "this line is taken as a header, with %s as source and %s as target; "+chooseEnds, quote(l.header[source]), quote(l.header[target]))
		return nil
	}
	// From and To often head the dates between which an edge holds.
	pairs := slices.DeleteFunc(matchingEnds(names, ""), func(ends [2]int) bool {
		return allDates(rows, ends[0]) || allDates(rows, ends[1]) || countRows(rows, func(r row) bool { return len(r.field(ends[1])) > 0 }) == 0
	})
	if len(pairs) > 1 {
		pair := func(ends [2]int) string { return quote(l.header[ends[0]]) + " to " + quote(l.header[ends[1]]) }
		return f.errorAt(l.preamble, "an edge could lead from %s or from %s; "+chooseEnds, pair(pairs[0]), pair(pairs[1]))
	}
	if len(pairs) == 1 {
		l.ends = pairs[0]
	}
	return nil
}

// checkTitle refuses a title that may be a header whose words do not line up with the columns,
// if there are enough columns to take the wrong one for the weight.
func (f *file) checkTitle(l *layout) error {
	if len(l.titles) == 0 || l.header != nil {
		return nil
	}
	first, last := l.titles[0], l.titles[len(l.titles)-1]
	isHeading := func(word []byte) bool { return among(weightWords+" "+timeWords+" capacity id", heading(word)) }
	words := bytes.FieldsFunc(last.text, func(r rune) bool { return strings.ContainsRune(separators, r) })
	l.titleMayBeHeader = l.columns > 3 && len(words) >= l.columns-1 && slices.ContainsFunc(words, isHeading)
	if l.titleMayBeHeader && !f.options.choosesEnds() && cmp.Or(f.options.Weight, f.options.Format) == "" {
		return f.errorAt(last.number, "%s seems to be a header, but does not line up with the %d columns; give -source, -target and -weight by number",
			quote(last.text), l.columns)
	}
	f.note(first.number, "%s is skipped as a title; the edges start at line %d", quote(first.text), l.preamble+1)
	return nil
}
