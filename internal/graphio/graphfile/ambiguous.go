package graphfile

import (
	"bytes"
	"path/filepath"
	"slices"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// The checks here find files that parse as an edge list but are likely something
// else. -format says that the user knows better, and turns them off.

// checkNotNotation finds "a -> b", "(1, 2)" and "1: 2 3", whose punctuation
// would pass for names, as would the middle word of a SIF file.
func (f *file) checkNotNotation(l *layout, rows []row) error {
	if _, extension := splitName(filepath.Base(f.path)); extension == ".sif" && f.options.Format == "" {
		return f.errorAt(0, "Cytoscape's SIF is not read; export the graph as an edge list")
	}
	for _, c := range l.ends {
		isNotation := func(r row) bool {
			bare := bytes.Trim(r.field(c), "()[]:<>=-")
			return len(r.field(c)) > 0 && !isNumber(r.field(c)) && (len(bare) == 0 || isDigits(bare))
		}
		if f.options.Format == "" && len(rows) > 0 && countRows(rows, isNotation) == len(rows) {
			return f.errorAt(rows[0].number, "%s is punctuation more than an id; write each edge as SOURCE TARGET, or use -format names", quote(rows[0].field(c)))
		}
	}
	return nil
}

// checkNotMatrix refuses a table with as many rows as columns, which is likely an adjacency matrix.
func (f *file) checkNotMatrix(l *layout) error {
	square := l.header == nil && len(f.edges) == l.columns
	bits := f.keys.smallBits <= 1 && f.weights != nil && slices.Max(f.weights) <= 1
	if l.indexed { // its rows and columns have labels
		labels := l.columns - 1
		square = len(f.edges) == labels && labels >= 3 && (labels >= 4 || f.keys.smallBits <= 1)
		bits = true
	}
	if f.options.Format == "" && !f.options.choosesEnds() && square && l.columns >= 3 && (l.columns >= 5 || bits) {
		return f.errorAt(0, "the table is square, like an adjacency matrix, which is not read; if each line is an edge, use -format edges")
	}
	return nil
}

// checkFirstEdge reports a first line that could be a header and not an edge: counts that fit the rest
// of the file, or names that are not used again.
func (f *file) checkFirstEdge(l *layout) error {
	if len(f.edges) < 3 || l.header != nil || l.indexed || l.endsAreChosen && l.ends != [2]int{0, 1} || f.options.Format != "" {
		return nil
	}
	first, rest := f.edges[0], f.edges[1:]
	if first.From&first.To&inTable != 0 {
		isFirst := func(key uint32) bool { return key == first.From || key == first.To }
		if !l.numeric && !slices.ContainsFunc(rest, func(e edgelist.Edge) bool { return isFirst(e.From) || isFirst(e.To) }) {
			f.note(f.line(0), "this line is taken as an edge, though no other has its ids; if it is a header, call the columns source and target")
		}
		return nil
	}
	asEdges := int(first.To) == len(rest)
	asMatrix := first.From == first.To && f.weights != nil && f.weights[0] == float64(len(rest))
	asMETIS := int(first.From) == len(rest) && 2*int(first.To) == l.columns*len(rest)
	if !asEdges && !asMatrix && !asMETIS || slices.ContainsFunc(rest, func(e edgelist.Edge) bool { return max(e.From, e.To) > first.From }) {
		return nil
	}
	if len(rest) < 20 { // in a small file it may be chance
		f.note(f.line(0), "this line is taken as an edge; if it counts the vertices and edges, put # before it")
		return nil
	}
	return f.errorAt(f.line(0), "this line seems to count the vertices and edges; put # before it, or give -format: edges takes it as an edge")
}
