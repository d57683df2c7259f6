// Package columns reads small tables of named columns, as people and spreadsheets save them.
package columns

import (
	"encoding/csv"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Column lists the headings that one column may have. The first is its usual name.
type Column []string

// Row is one line of a table.
type Row struct {
	Line      int      // from 1
	Fields    []string // one for each wanted column, never empty
	Separator rune     // ' ' stands for any white space
}

// layout is where the wanted columns lie in a line.
type layout struct {
	separator rune
	places    []int
	width     int
}

// Read calls each for every row of text, and adds the name and line to its error.
//
// Fields are separated by tabs, semicolons, commas, bars or spaces. A heading may name the
// columns in any order, among others, and below a title. Without one, a row holds just
// the wanted columns. Empty rows and comments, which start with "#", are skipped.
func Read(name, text string, wanted []Column, each func(Row) error) error {
	table, heading := findHeading(text, wanted)
	for number, line := range lines(text) {
		if number <= heading {
			continue
		}
		if table.places == nil {
			table = bare(line, len(wanted))
		}
		fields, err := table.pick(line, wanted)
		if err == nil {
			err = each(Row{number, fields, table.separator})
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	return nil
}

// HasHeading reports whether [Read] would find a heading that names the wanted columns.
func HasHeading(text string, wanted []Column) bool {
	_, line := findHeading(text, wanted)
	return line > 0
}

// Width returns how many fields the last row has, counting an empty one at its end. Unlike the first row, it is never a title.
func Width(text string) int {
	var last string
	for _, line := range lines(text) {
		last = line
	}
	fields, _ := split(last, bare(last, 0).separator)
	if strings.TrimRight(last, "\t;,") != last {
		return len(fields) + 1
	}
	return len(fields)
}

// lines yields the lines that hold something, with their numbers.
func lines(text string) iter.Seq2[int, string] {
	filler := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;|"`+"\x1a", r) }
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			content := strings.TrimFunc(line, filler)
			if content == "" || content[0] == '#' && !failedFormula(content) || strings.HasPrefix(content, "sep=") {
				continue
			}
			if !yield(number, strings.TrimSuffix(line, "\n")) {
				return
			}
		}
	}
}

// failedFormula reports whether text starts with the error that a spreadsheet saves for a formula that failed.
func failedFormula(text string) bool {
	marks := []string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(text, mark) })
}

const separators = "\t;,| "

// findHeading returns the heading's layout and line, or zero values if there is none.
func findHeading(text string, wanted []Column) (layout, int) {
	const longestTitle, longestHeading = 5, 256 << 10 // in lines, and in bytes
	tried := 0
	for number, line := range lines(text) {
		if len(line) > longestHeading {
			break
		}
		for _, separator := range separators {
			fields, _ := split(line, separator)
			table := layout{separator: separator, width: len(fields)}
			for _, column := range wanted {
				table.places = append(table.places, column.find(fields))
			}
			if !slices.Contains(table.places, -1) {
				return table, number
			}
		}
		if tried++; tried > longestTitle {
			break
		}
	}
	return layout{}, 0
}

// find matches on letters and digits alone, so that "Flow (MW)" is "flow_mw".
func (c Column) find(headings []string) int {
	letters := func(text string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return unicode.ToLower(r)
			}
			return -1
		}, text)
	}
	for _, name := range c {
		if i := slices.IndexFunc(headings, func(h string) bool { return letters(h) == letters(name) }); i >= 0 {
			return i
		}
	}
	return -1
}

// bare returns the layout of a table without a heading, from its first line.
func bare(line string, width int) layout {
	table := layout{separator: ' ', width: width}
	if i := strings.IndexFunc(separators, func(r rune) bool { return strings.ContainsRune(strings.TrimSpace(line), r) }); i >= 0 {
		table.separator = rune(separators[i])
	}
	for place := range width {
		table.places = append(table.places, place)
	}
	return table
}

func (l layout) pick(line string, wanted []Column) ([]string, error) {
	if !utf8.ValidString(line) {
		return nil, errors.New("the text is not UTF-8; save the file as UTF-8")
	}
	fields, err := split(line, l.separator)
	if err != nil {
		return nil, err
	}
	if len(fields) > l.width || len(fields) <= slices.Max(l.places) {
		names := make([]string, len(wanted))
		for i, column := range wanted {
			names[i] = column[0]
		}
		return nil, fmt.Errorf("expected %d fields and found %d; the table needs the columns %s",
			l.width, len(fields), strings.Join(names, ", "))
	}
	picked := make([]string, len(wanted))
	for i, place := range l.places {
		if picked[i] = fields[place]; picked[i] == "" {
			return nil, fmt.Errorf("%s is empty", wanted[i][0])
		}
		if failedFormula(picked[i]) {
			return nil, fmt.Errorf("%s is %.40q, a formula that failed", wanted[i][0], picked[i])
		}
	}
	return picked, nil
}

// split returns a line's trimmed fields, less any empty ones at the end.
func split(line string, separator rune) (fields []string, err error) {
	switch {
	case strings.Contains(line, `"`):
		reader := csv.NewReader(strings.NewReader(strings.Trim(line, " ")))
		reader.Comma, reader.TrimLeadingSpace = separator, separator != '\t'
		if fields, err = reader.Read(); err != nil {
			return nil, errors.New("a quotation mark is out of place or never closed")
		}
	case separator == ' ':
		return strings.Fields(line), nil
	default:
		fields = strings.Split(line, string(separator))
	}
	for i := range fields {
		fields[i] = strings.TrimSpace(fields[i])
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields, nil
}
