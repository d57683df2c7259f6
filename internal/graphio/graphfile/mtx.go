package graphfile

import (
	"bytes"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// matrixBanner returns the words of a Matrix Market banner after the first, in lower case.
func matrixBanner(s sample) (words []string, number int) {
	if len(s.comments) == 0 {
		return nil, 0
	}
	words = strings.Fields(strings.ToLower(string(bytes.TrimLeft(s.comments[0].text, "% \t"))))
	if len(words) == 0 || words[0] != "matrixmarket" {
		return nil, 0
	}
	return words[1:], s.comments[0].number
}

func isMatrixMarket(s sample) bool {
	_, number := matrixBanner(s)
	return number > 0
}

// readMatrixMarket reads a sparse square matrix. Each entry is an edge from its row to its column.
func readMatrixMarket(f *file, s sample) error {
	field, symmetry, err := f.matrixKind(s)
	if err != nil {
		return err
	}
	d := f.withDeclaredSize("Matrix Market, " + field + " " + symmetry)
	words := d.next()
	size, ok := counts(words)
	if !ok || len(size) != 3 {
		return d.wrongWords(words, "ROWS COLUMNS ENTRIES")
	}
	if size[0] != size[1] {
		return d.errorf("the matrix is %d by %d; only a square one is a graph", size[0], size[1])
	}
	if err := d.declare(1, size[0], size[2]); err != nil {
		return err
	}

	shape, width, used := "ROW COLUMN VALUE", 3, 3
	switch field {
	case "pattern":
		shape, width, used = "ROW COLUMN", 2, 2
	case "complex":
		shape, width, used = "ROW COLUMN REAL IMAGINARY", 4, 2
		f.note(0, "complex values are not weights, so every edge weighs 1")
	}
	skew := symmetry == "skew-symmetric" && used == 3 && f.options.Weight != NoWeight
	if symmetry != "general" && !skew {
		f.direction = undirected
	}
	for words = d.next(); words != nil; words = d.next() {
		if len(words) != width {
			return d.wrongWords(words, shape)
		}
		if err := d.edge(words[:used]); err != nil {
			return err
		}
	}
	if err := d.checkCount(); err != nil || !skew {
		return err
	}
	return f.addNegatives()
}

// addNegatives completes a skew-symmetric matrix. It stays directed, as the two
// ways of an edge differ in weight.
func (f *file) addNegatives() error {
	if err := edgelist.CheckSize(0, 2*len(f.edges)); err != nil {
		return f.errorAt(0, "taken both ways, %w", err)
	}
	edges, weights, lines := f.edges, f.weights, f.lineIndex
	f.edges, f.weights, f.runs, f.step = nil, nil, nil, 0
	for i, e := range edges {
		weight := 1.0
		if weights != nil {
			weight = weights[i]
		}
		f.mark(len(f.edges), lines.line(i))
		f.edges, f.weights = append(f.edges, e), append(f.weights, weight)
		if e.From != e.To {
			f.edges, f.weights = append(f.edges, edgelist.Edge{From: e.To, To: e.From}), append(f.weights, -weight)
		}
	}
	return nil
}

func (f *file) matrixKind(s sample) (field, symmetry string, err error) {
	banner, number := matrixBanner(s)
	switch {
	case number == 0:
		f.note(0, "there is no %%%%MatrixMarket banner, so the matrix is taken as general")
		if len(s.rows) > 1 && len(bytes.Fields(s.rows[1].text)) == 2 {
			return "pattern", "general", nil
		}
		return "real", "general", nil
	case len(banner) > 1 && banner[1] == "array":
		return "", "", f.errorAt(number, "a dense array is not read; save the matrix in coordinate form")
	case len(banner) != 4 || banner[0] != "matrix" || banner[1] != "coordinate" ||
		!slices.Contains([]string{"real", "double", "integer", "unsigned-integer", "complex", "pattern"}, banner[2]) ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, banner[3]):
		return "", "", f.errorAt(number, "the banner says %s, and should be like \"matrix coordinate real general\"", quote(strings.Join(banner, " ")))
	}
	return banner[2], banner[3], nil
}
