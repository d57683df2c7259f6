package graphfile

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// earliestTime is 1979 in Unix seconds. A column of nothing smaller holds times, not weights.
const earliestTime = 3e8

// chooseColumns finds the weight, time and type, by the options, the header and the rows.
func (f *file) chooseColumns(l *layout, rows []row) (err error) {
	l.weight, l.kind = absent, absent
	l.attributes = l.header == nil && len(rows) > 0 && hasAttributes(rows[0])
	if l.attributes {
		if f.options.Time != "" {
			return f.errorAt(0, "-time needs a column, and this file has attributes in braces")
		}
		l.time, l.columns, l.fewest, l.freeText = absent, 3, 3, true
		return nil
	}
	if l.time, err = f.columnFor("-time", f.options.Time, l); err != nil {
		return err
	}
	switch f.options.Weight {
	case NoWeight:
	case "":
		l.weight = f.guessWeight(l, rows)
	default:
		if l.weight, err = f.columnFor("-weight", f.options.Weight, l); err != nil {
			return err
		}
	}
	l.kind = l.findKind(rows)
	f.noteUnusedTime(l, rows)

	l.fewest = max(l.ends[0], l.ends[1], l.weight, l.time, l.kind) + 1
	last := l.columns - 1
	endsInText := last > max(l.ends[0], l.ends[1], l.weight, l.kind) && !mostlyNumbers(rows, last)
	if !endsInText && (l.header == nil || l.separator == blanks) || !l.numeric && l.separator == blanks {
		l.fewest = l.columns
	}
	l.freeText = endsInText && l.numeric && l.separator == blanks
	if !l.numeric && l.header == nil && l.columns > 2 && endsInText && l.separator == blanks {
		f.note(0, "the ids are the first two words of a line; names with spaces need quotes, tabs or commas")
	}
	return nil
}

// columnFor finds the column that a flag names.
func (f *file) columnFor(flag, name string, l *layout) (int, error) {
	if name == "" {
		return absent, nil
	}
	c := slices.IndexFunc(l.header, func(cell string) bool { return strings.EqualFold(cell, name) })
	if number, err := strconv.Atoi(name); c < 0 && err == nil {
		c = number - 1
	} else if c < 0 && l.header == nil {
		return 0, f.errorAt(0, "%s %s: the file has no header, so give the column's number, from 1", flag, name)
	} else if c < 0 {
		return 0, f.errorAt(l.preamble, "%s: there is no column %q%s", flag, name, suggest.Hint(name, l.header))
	}
	if c < 0 || c >= l.columns {
		return 0, f.errorAt(0, "%s %s: the file has %d columns", flag, name, l.columns)
	}
	if c == l.ends[0] || c == l.ends[1] {
		return 0, f.errorAt(0, "%s %s: that column is an end of the edge; columns count from 1, and "+chooseEnds, flag, name)
	}
	return c, nil
}

// guessWeight takes a column that is headed as one, or with no header a third column of numbers.
func (f *file) guessWeight(l *layout, rows []row) int {
	for word := range strings.FieldsSeq(weightWords) {
		c := slices.IndexFunc(l.header, func(cell string) bool { return heading([]byte(cell)) == word })
		if c >= 0 && l.isSpare(c) && (word == "weight" || mostlyNumbers(rows, c)) {
			return c
		}
	}
	if l.header != nil && !l.commented {
		for c, name := range l.header {
			if l.isSpare(c) && !isIncidental(heading([]byte(name))) && mostlyNumbers(rows, c) && !l.holdsTimes(rows, c) {
				f.note(0, "the column %s is ignored; -weight %d takes it as the weight", quote(name), c+1)
			}
		}
		return absent
	}
	next := max(l.ends[0], l.ends[1]) + 1
	switch {
	case l.columns <= next || !l.isSpare(next) || l.header != nil && isIncidental(heading([]byte(l.header[next]))):
	case allUnixTimes(rows, next):
		f.note(0, "column %d looks like a time and is ignored; -time %[1]d sorts by it, and -weight %[1]d takes it as the weight", next+1)
	case allDates(rows, next):
	case mostlyNumbers(rows, next) && (l.titleMayBeHeader || next > 2 && !l.indexed):
		f.note(0, "column %d is ignored; -weight %[1]d takes it as the weight", next+1)
	case mostlyNumbers(rows, next):
		return next
	case slices.ContainsFunc(rows, func(r row) bool { return len(r.field(next)) > 0 }):
		f.note(0, "column %d is text and is ignored", next+1)
	}
	return absent
}

func allUnixTimes(rows []row, c int) bool {
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool {
		x, _ := parseNumber(r.field(c))
		return x < earliestTime
	})
}

// holdsTimes judges a column by its heading and its cells. Large numbers alone could be ids.
func (l *layout) holdsTimes(rows []row, c int) bool {
	if l.header == nil {
		return allDates(rows, c)
	}
	name := heading([]byte(l.header[c]))
	hintsAtTime := strings.Contains(name, "time") || strings.Contains(name, "date") || strings.HasSuffix(name, "edat") || strings.HasSuffix(name, "utc")
	return among(timeWords, name) || hintsAtTime && allUnixTimes(rows, c) || allDates(rows, c)
}

// noteUnusedTime reports a column of times that the edges are not sorted by.
func (f *file) noteUnusedTime(l *layout, rows []row) {
	const konectTime = 3
	if l.time != absent {
		return
	}
	for c := range l.columns {
		if !l.isSpare(c) || c == l.weight {
			continue
		}
		// The column that could be the weight has a note of its own.
		unheaded := l.header == nil && c != max(l.ends[0], l.ends[1])+1 && allUnixTimes(rows, c)
		if unheaded || f.hasBanner && c == konectTime || l.holdsTimes(rows, c) {
			f.note(0, "the times in %s are ignored, and edges arrive in the file's order; -time %d sorts by them", l.name(c), c+1)
			return
		}
	}
}

func (l *layout) isSpare(c int) bool { return c != l.ends[0] && c != l.ends[1] && c != l.time }

// findKind finds a column that gives each edge's direction, as Gephi's Type does.
func (l *layout) findKind(rows []row) int {
	for c, name := range l.header {
		says := func(r row) bool {
			_, ok := l.isTwoWay(c, r.field(c))
			return ok && len(r.field(c)) > 0
		}
		if among(typeWords, heading([]byte(name))) && l.isSpare(c) && c != l.weight && slices.ContainsFunc(rows, says) {
			return c
		}
	}
	return absent
}

// isTwoWay reads a cell of column c as a direction. An empty one means directed.
func (l *layout) isTwoWay(c int, cell []byte) (twoWay, ok bool) {
	is := func(word string) bool { return bytes.EqualFold(cell, []byte(word)) }
	if strings.EqualFold(l.header[c], "directed") && (is("true") || is("false")) {
		return is("false"), true
	}
	twoWay = is("undirected") || is("mutual")
	return twoWay, twoWay || is("directed") || len(cell) == 0
}

// name is how messages call a column.
func (l *layout) name(c int) string {
	if l.header == nil {
		return fmt.Sprintf("column %d", c+1)
	}
	return quote(l.header[c])
}

// describe says which columns are used. It says nothing if they are just source and target, in the first two.
func (l *layout) describe(kind string) string {
	parts := []string{kind}
	if by := map[byte]string{'\t': "tabs", ',': "commas", ';': "semicolons", '|': "bars"}[l.separator]; by != "" {
		parts[0] += " split by " + by
	}
	if l.header != nil || l.indexed || l.endsAreChosen {
		parts = append(parts, l.name(l.ends[0])+" to "+l.name(l.ends[1]))
	}
	if l.weight != absent {
		parts = append(parts, "weight in "+l.name(l.weight))
	}
	if l.time != absent {
		parts = append(parts, "sorted by "+l.name(l.time))
	}
	return strings.Join(parts, ", ")
}
