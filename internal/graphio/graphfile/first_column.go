package graphfile

import (
	"bytes"
	"math"
	"slices"
	"strconv"
)

// Many tables have a row number or a time before the two ends, and no heading that says so.

// indexedHeader recognises a table from pandas, whose first column is an index with no heading.
func (f *file) indexedHeader(lines []line) (l layout, below []row, ok bool) {
	for _, separator := range []byte("\t;,|") {
		// A title may come first, and fills one cell.
		at := slices.IndexFunc(lines[:min(len(lines), mostTitleRows)], func(x line) bool {
			return isDigit(x.text[0]) || len(splitRows([]line{x}, separator)[0].trimmed().fields) > 1
		})
		if at < 0 {
			continue
		}
		header := splitRows(lines[at:at+1], separator)[0]
		names := headings(header.trimmed())
		first := slices.IndexFunc(names, func(name string) bool { return name != "" && name != "unnamed0" })
		if first < 1 || first+2 > len(names) {
			continue
		}
		below = splitRows(lines[at+1:], separator)
		isIndexed := func(r row) bool { return isDigits(r.field(0)) && len(r.fields) == len(header.fields) }
		labels := header.fields[first:len(names)]
		unnamed := countsFromZero(labels) // pandas numbers the columns that have no names
		if 2*countRows(below, isIndexed) <= len(below) || !unnamed && slices.ContainsFunc(labels, isNumber) {
			continue
		}
		l = layout{separator: separator, ends: [2]int{first, first + 1}, indexed: true}
		l.setHeader(header)
		f.noteTitle(lines[:at], header)
		if unnamed {
			l.header = nil
			f.note(header.number, "this line is taken as a header from pandas, and column 1 as its index")
		}
		return l, below, true
	}
	return layout{}, nil, false
}

func countsFromZero(cells [][]byte) bool {
	for i, cell := range cells {
		if string(cell) != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// checkFirstColumns doubts that the first two columns are the ends of an edge, if nothing says so and
// the third looks more like one. It takes a new sample, so it is the last to use rows.
func (f *file) checkFirstColumns(l *layout, rows []row) error {
	const fewestRows, judgedRows, third = 3, 2000, 2
	if l.columns <= third || len(rows) < fewestRows || l.endsAreHeaded || l.endsAreChosen || l.indexed || l.attributes || f.hasBanner {
		return nil
	}
	thirdIsKnown := l.header != nil && l.header[third] != "" && isIncidental(heading([]byte(l.header[third]))) || l.time == third ||
		l.weight == third && f.options.Weight != ""
	if thirdIsKnown || f.options.Bipartite || !mayHaveOtherEnds(rows) {
		return nil
	}
	if len(rows) > sampleRows-mostTitleRows {
		lines := slices.DeleteFunc(f.sampleOf(judgedRows).rows, func(x line) bool { return x.number <= l.preamble })
		rows = splitRows(lines, l.separator)
	}
	switch doubt, likely := doubtFirstColumns(rows, l.header != nil); {
	case likely && f.options.Format == "":
		return f.errorAt(rows[0].number, "%s; "+chooseEnds+", by name or by number from 1", doubt)
	case doubt != "":
		f.note(0, "columns 1 and 2 are taken as source and target, though %s; "+chooseEnds, doubt)
	}
	return nil
}

// mayHaveOtherEnds spares most files the longer sample.
func mayHaveOtherEnds(rows []row) bool {
	return allDates(rows, 0) || couldBeEnds(rows, 1, 2) && len(distinct(rows, 2)) > 1 &&
		(rises(rows) || allUnixTimes(rows, 0) || !mostlyNumbers(rows, 2) || overlap(distinct(rows, 1), distinct(rows, 2)) >= alikeShare)
}

// alikeShare is how many of their ids the two ends of edges have in common, at least.
const alikeShare = 0.25

// doubtFirstColumns says what speaks against them as the ends, and whether another reading is likelier.
func doubtFirstColumns(rows []row, hasHeader bool) (doubt string, likely bool) {
	const beyondChance = 20 // rows
	first, second, third := distinct(rows, 0), distinct(rows, 1), distinct(rows, 2)
	common, many := overlap(second, third), len(rows) >= beyondChance
	alike := common >= alikeShare
	apart := len(first) >= 3 && 3*shareIn(first, second) < common
	switch {
	case allDates(rows, 0) && !allDates(rows, 1):
		return "column 1 holds dates", true
	case allUnixTimes(rows, 0) && !allUnixTimes(rows, 1) && (alike || rises(rows)):
		return "column 1 looks like a time", alike
	case countsRows(rows) && (hasHeader || !isPath(rows)):
		if likely = alike && (apart || hasHeader || many); likely || many || alike && len(rows) > 3 {
			return "column 1 looks like a row number", likely
		}
	case alike && apart && (rises(rows) || hasHeader || many):
		return "columns 2 and 3 have many ids in common, and column 1 has others", true
	case alike && rises(rows) && avoidEachOther(rows, 1, 2):
		isLoop := func(r row) bool { return bytes.Equal(r.field(0), r.field(1)) }
		return "columns 2 and 3 have many ids in common, and are never equal", slices.ContainsFunc(rows, isLoop)
	case !mostlyNumbers(rows, 2) && overlap(first, third) >= alikeShare && shareIn(second, first)+shareIn(second, third) == 0:
		return "columns 1 and 3 have many ids in common, and column 2 has others", true
	}
	return "", false
}

// avoidEachOther reports whether no row has two columns equal, as in a graph with no loops,
// though unrelated columns would have many such rows by chance.
func avoidEachOther(rows []row, a, b int) bool {
	const many = 7 // the chance of none is then below 1 in 1,000
	inA, pairs := map[string]int{}, 0
	for _, r := range rows {
		if inA[string(r.field(a))]++; bytes.Equal(r.field(a), r.field(b)) {
			return false
		}
	}
	for _, r := range rows {
		pairs += inA[string(r.field(b))]
	}
	return pairs >= many*len(rows)
}

func overlap(a, b map[string]bool) float64 { return min(shareIn(a, b), shareIn(b, a)) }

// couldBeEnds reports whether two columns both hold whole numbers, or both names.
func couldBeEnds(rows []row, a, b int) bool {
	areNumbers := func(r row) bool { return isDigits(r.field(a)) && isDigits(r.field(b)) }
	return countRows(rows, areNumbers) == len(rows) || !mostlyNumbers(rows, a) && !mostlyNumbers(rows, b)
}

// rises reports whether column 1 has numbers that never fall.
func rises(rows []row) bool {
	before := math.Inf(-1)
	for _, r := range rows {
		x, ok := parseNumber(r.field(0))
		if !ok || x < before {
			return false
		}
		before = x
	}
	return true
}

// countsRows reports whether column 1 counts up in ones from 0 or 1.
func countsRows(rows []row) bool {
	first, _ := smallNumber(rows[0].field(0))
	for i, r := range rows {
		if n, ok := smallNumber(r.field(0)); !ok || first > 1 || int(n) != int(first)+i {
			return false
		}
	}
	return true
}

// isPath reports whether each row leads to the source of the next.
func isPath(rows []row) bool {
	for i, r := range rows[1:] {
		if !bytes.Equal(rows[i].field(1), r.field(0)) {
			return false
		}
	}
	return true
}

func distinct(rows []row, c int) map[string]bool {
	cells := map[string]bool{}
	for _, r := range rows {
		cells[string(r.field(c))] = true
	}
	return cells
}

// shareIn returns the share of some that are also in others.
func shareIn(some, others map[string]bool) float64 {
	found := 0
	for cell := range some {
		if others[cell] {
			found++
		}
	}
	return float64(found) / float64(len(some))
}
