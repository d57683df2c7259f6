package graphfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// spelling is an id as a file wrote it.
type spelling struct {
	text, value string
	vertex      *uint32 // where its index goes
}

// numberAsText numbers ids that are names, or numbers too large or odd to be keys.
func (n *numbering) numberAsText(files []*file, asNames bool) (err error) {
	if !asNames {
		if asNames, err = haveNames(files); err != nil {
			return err
		}
		if asNames {
			n.noteFractions(files)
		}
	}
	small := n.smallKeys()
	n.vertices = make([]uint32, len(small))
	var all []spelling
	for i, key := range small {
		text := strconv.Itoa(int(key))
		all = append(all, spelling{text, text, &n.vertices[i]})
	}
	for _, f := range files {
		f.keys.vertices = make([]uint32, len(f.keys.ids))
		for i, text := range f.keys.ids {
			value := text
			if !asNames {
				if value, err = f.valueOf(i); err != nil {
					return err
				}
			}
			all = append(all, spelling{text, value, &f.keys.vertices[i]})
		}
	}
	compare, makeIDs := edgelist.CompareNumbers, edgelist.Numbers
	if asNames {
		compare, makeIDs = strings.Compare, edgelist.Names
	}
	slices.SortFunc(all, func(a, b spelling) int { return compare(a.value, b.value) })

	var ids []string
	for i, s := range all {
		switch {
		case i > 0 && s.value == all[i-1].value:
			if other := all[i-1].text; other != s.text {
				ids[len(ids)-1] = s.value
				n.noteSpellings(files[0].path, min(other, s.text), max(other, s.text))
			}
		case edgelist.IsInteger(s.text):
			ids = append(ids, s.text) // with its leading zeros
		default:
			ids = append(ids, s.value)
		}
		*s.vertex = uint32(len(ids) - 1)
	}
	n.ids = makeIDs(ids)
	if err := edgelist.CheckSize(len(ids), 0); err != nil {
		return files[0].errorAt(0, "%w", err)
	}
	return nil
}

// noteFractions warns of names that are all numbers: they may be weights, or have separators of thousands.
func (n *numbering) noteFractions(files []*file) {
	example := ""
	for _, f := range files {
		for _, id := range f.keys.ids {
			if !isNumber(withDecimalPoint([]byte(id))) {
				return
			}
			if _, _, whole := wholeNumber(id); !whole && example == "" {
				example = f.path + ": ids such as " + quote(id)
			}
		}
	}
	n.notes = append(n.notes, example+" are not whole numbers, and are taken as names")
}

func (n *numbering) noteSpellings(path, a, b string) {
	if n.notes == nil {
		n.notes = []string{fmt.Sprintf("%s: ids are numbers, so %s and %s are one vertex; -format names keeps them apart", path, quote(a), quote(b))}
	}
}

// valueOf returns the value of id i of the table, which is a whole number.
func (f *file) valueOf(i int) (string, error) {
	value, padding, _ := wholeNumber(f.keys.ids[i])
	if padding > 0 && len(value) > 11 {
		key := inTable | uint32(i)
		edge := slices.IndexFunc(f.edges, func(e edgelist.Edge) bool { return e.From == key || e.To == key })
		return "", f.errorAt(f.line(edge), "the id %s has lost its last digits, as long numbers do in a spreadsheet", quote(f.keys.ids[i]))
	}
	return value, nil
}

// missingValues counts, in each column, the marks that R, pandas and databases write for a missing value.
type missingValues struct {
	count [2]int
	first [2]error
}

func (m *missingValues) see(f *file, edge, column int, id string) {
	switch id {
	case "NA", "N/A", "n/a", "na", "<NA>", "NaN", "nan", "NULL", "null", "None", "none", "missing", `\N`, "?", "-", ".":
		if m.count[column]++; m.first[column] == nil {
			m.first[column] = f.errorAt(f.line(edge), "%s among numbers is a missing value, and no vertex; "+
				"remove such lines, or use -format names if it is a name", quote(id))
		}
	}
}

// haveNames reports whether any id is not a whole number. If only a few ids among many numbers are
// not, the file is taken to be damaged.
func haveNames(files []*file) (bool, error) {
	var names [2]int // in each column
	var faults [2]error
	var missing missingValues
	edges := 0
	for _, f := range files {
		isName := make([]bool, len(f.keys.ids))
		for i, id := range f.keys.ids {
			_, _, whole := wholeNumber(id)
			isName[i] = !whole
		}
		edges += len(f.edges)
		for i, e := range f.edges {
			for c, key := range [2]uint32{e.From, e.To} {
				if key&inTable == 0 || !isName[key-inTable] {
					continue
				}
				missing.see(f, i, c, f.keys.ids[key-inTable])
				if names[c]++; faults[c] == nil {
					faults[c] = f.errorAt(f.line(i), "the id %s is not a whole number, as most are; if ids are names, use -format names",
						quote(f.keys.ids[key-inTable]))
				}
			}
		}
	}
	for c, count := range names {
		if count > 0 && count == missing.count[c] && (count < edges || names[1-c] == missing.count[1-c]) {
			return false, missing.first[c]
		}
		if count > 0 && (10*count < edges || 2*count <= edges && names[0]+names[1] <= edges) {
			return false, faults[c]
		}
	}
	return names[0]+names[1] > 0, nil
}
