package graphfile

import (
	"bytes"
	"slices"
)

// chooseSeparator prefers one that makes the ids numbers, and then one that makes the rows alike.
func chooseSeparator(lines []line) byte {
	var byNumbers, byWidth byte = 0, blanks
	mostNumbers, mostAlike := (len(lines)-1)/2, (len(lines)-1)/2
	for _, separator := range []byte(separators) {
		rows := splitRows(lines, separator)
		numbers := countRows(rows, row.startsWithNumbers)
		if numbers == len(rows) {
			return separator
		}
		if numbers > mostNumbers {
			byNumbers, mostNumbers = separator, numbers
		}
		if _, alike := usualWidth(rows); separator != blanks && alike > mostAlike {
			byWidth, mostAlike = separator, alike
		}
		if separator == blanks && byWidth != '\t' && countRows(rows, hasValueAfterNames) == len(rows) {
			byWidth = blanks
		}
	}
	if byNumbers != 0 {
		return byNumbers
	}
	return byWidth
}

// hasValueAfterNames recognises "ann bob 0,5" and "ann bob {'a': 1, 'b': 2}", whose commas separate nothing.
func hasValueAfterNames(r row) bool {
	return !bytes.ContainsAny(r.field(0), ",;|") && !bytes.ContainsAny(r.field(1), ",;|") &&
		(isNumber(withDecimalPoint(r.field(2))) || hasAttributes(r))
}

func hasAttributes(r row) bool {
	return bytes.HasPrefix(r.field(2), []byte("{'")) || string(r.field(2)) == "{}"
}

func splitsAlikeByBlanks(rows []row) bool {
	words := splitter{separator: blanks}
	return !slices.ContainsFunc(rows, func(r row) bool {
		fields, _ := words.split(r.text)
		return !slices.EqualFunc(fields, r.fields, bytes.Equal)
	})
}
