package graphfile

import (
	"bytes"
	"slices"
)

// updateSyntax is how a kind of stream writes an update.
type updateSyntax struct {
	name        string
	shape       string // of a line, for messages
	operation   int    // the column that says add or delete
	ends        [2]int
	add, remove []string
	weight      int // the column that a weight may be in, or absent
	columns     int // at most
}

// updateWidth is the columns that every update has: an operation and two ends.
const updateWidth = 3

// deletes reads a line's operation.
func (u *updateSyntax) deletes(fields [][]byte) (deletes, ok bool) {
	if len(fields) < updateWidth {
		return false, false
	}
	operation := fields[u.operation]
	if len(operation) > 2 {
		if plain, _, ok := wholeNumber(string(operation)); ok { // as 1.0, from a table of numbers
			operation = []byte(plain)
		}
	}
	isOperation := func(word string) bool { return word == string(operation) }
	deletes = slices.ContainsFunc(u.remove, isOperation)
	return deletes, deletes || slices.ContainsFunc(u.add, isOperation)
}

func (u *updateSyntax) fits(r row) bool {
	_, ok := u.deletes(r.fields)
	return ok
}

// updateSample is a sample as a stream of updates would be split.
type updateSample struct {
	separator byte
	titles    []row // a title and a header, at most
	rows      []row
	fitting   []row // those of rows that are updates
}

// split chooses the separator that makes the most lines updates.
func (u *updateSyntax) split(s sample) updateSample {
	const mostTitles = 2
	var best updateSample
	for _, separator := range []byte(" \t;,|") {
		if separator != blanks && (len(best.fitting) == len(s.rows) && separator != '\t' || bytes.IndexByte(s.text, separator) < 0) {
			continue
		}
		found := updateSample{separator: separator, rows: splitRows(s.rows, separator)}
		for len(found.titles) < mostTitles && len(found.rows) > 1 && u.isTitle(found.rows[0]) {
			found.titles, found.rows = append(found.titles, found.rows[0]), found.rows[1:]
		}
		if u.hasOtherHeader(found.rows) {
			return updateSample{separator: separator, rows: found.rows}
		}
		found.fitting = slices.DeleteFunc(slices.Clone(found.rows), func(r row) bool { return !u.fits(r) })
		// Blanks split whatever tabs do, but also cut a name that has a space.
		if separator == blanks || len(found.fitting) > len(best.fitting) ||
			separator == '\t' && len(found.fitting) == len(best.fitting) && len(found.fitting) > 0 && !found.hasNumberedEnds(u) {
			best = found
		}
	}
	return best
}

// isTitle tells a title or a header from an update, even from a damaged one.
func (u *updateSyntax) isTitle(r row) bool {
	if ends, ok := exactEnds(headings(r)); ok {
		return ends == u.ends
	}
	return !u.fits(r) && len(r.field(0)) > 1 && !isNumber(r.field(0)) && !isNumber(r.field(1))
}

// hasOtherHeader reports whether the rows start with a header that puts source and target in other columns.
func (u *updateSyntax) hasOtherHeader(rows []row) bool {
	if len(rows) == 0 || u.fits(rows[0]) {
		return false
	}
	ends, ok := exactEnds(headings(rows[0]))
	return ok && ends != u.ends
}

// hasNumberedEnds reports whether the updates' ids are mostly whole numbers.
func (s updateSample) hasNumberedEnds(u *updateSyntax) bool {
	return 2*countRows(s.fitting, func(r row) bool {
		_, _, from := wholeNumber(string(r.field(u.ends[0])))
		_, _, to := wholeNumber(string(r.field(u.ends[1])))
		return from && to
	}) > len(s.fitting)
}

// nearlyAllFit allows for a damaged line, which the reader then reports.
func (s updateSample) nearlyAllFit() bool {
	return len(s.fitting) > 0 && 10*len(s.fitting) >= 9*len(s.rows)
}

func (s updateSample) mostFit() bool { return 2*len(s.fitting) > len(s.rows) }
