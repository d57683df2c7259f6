package graphfile

import (
	"bytes"
	"math"
	"strconv"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// declaredFile reads a format that states its size, and then numbers its vertices within that.
type declaredFile struct {
	*file
	words     splitter
	sizeLine  int
	wantEdges int
}

func (f *file) withDeclaredSize(description string) *declaredFile {
	f.description = description
	return &declaredFile{file: f, words: splitter{separator: blanks}}
}

// next returns the words of the next line that is neither blank nor a comment, or nil at the end.
func (d *declaredFile) next() [][]byte {
	for {
		text, ok := d.lines.Next()
		if !ok {
			return nil
		}
		if !isBlank(text) && !isComment(text) {
			if words, _ := d.words.split(text); len(words) > 0 {
				return words
			}
		}
	}
}

// counts parses words as counts. One too large for an int comes out as the largest.
func counts(words [][]byte) (values []int, ok bool) {
	for _, word := range words {
		if !isDigits(word) {
			return nil, false
		}
		value, _ := strconv.Atoi(string(word))
		values = append(values, value)
	}
	return values, true
}

// declare takes the size from the line just read.
func (d *declaredFile) declare(first, vertices, edges int) error {
	if max(vertices, edges) == math.MaxInt {
		return d.errorf("the declared size is far more than the limit of %s vertices and %s edges",
			digits.Count(edgelist.MaxVertices), digits.Count(edgelist.MaxEdges))
	}
	if err := edgelist.CheckSize(vertices, edges); err != nil {
		return d.errorf("%w", err)
	}
	d.declared.first, d.declared.count = first, vertices
	d.sizeLine, d.wantEdges = d.lines.Number(), edges
	if d.direction == listedBothWays {
		edges *= 2
	}
	d.reserve(edges)
	return nil
}

func (d *declaredFile) vertex(word []byte) (uint32, error) {
	id, ok := smallNumber(word)
	if !ok && isDigits(word) {
		id, ok = smallNumber(bytes.TrimLeft(word, "0"))
	}
	if first := d.declared.first; !ok || int(id) < first || int(id) >= first+d.declared.count {
		return 0, d.errorf("%s is not a vertex: by line %d they run from %d to %d", quote(word), d.sizeLine, first, first+d.declared.count-1)
	}
	return id, nil
}

// edge adds an edge from words: source, target and, if there is a third, weight.
func (d *declaredFile) edge(words [][]byte) error {
	from, err := d.vertex(words[0])
	if err != nil {
		return err
	}
	return d.edgeFrom(from, words[1:])
}

func (d *declaredFile) edgeFrom(from uint32, words [][]byte) error {
	to, err := d.vertex(words[0])
	if err != nil {
		return err
	}
	if len(words) == 1 || d.options.Weight == NoWeight {
		return d.add(from, to, 1)
	}
	weight, ok := parseNumber(words[1])
	if !ok {
		return d.errorf("the weight %s is not a finite number", quote(words[1]))
	}
	d.hasWeights = true
	return d.add(from, to, weight)
}

// wrongWords describes a line that does not have the given shape.
func (d *declaredFile) wrongWords(words [][]byte, shape string) error {
	if words == nil {
		return d.errorf("the file ends before the line %q", shape)
	}
	return d.errorf("the line is %s, and should be %q", quote(bytes.Join(words, []byte(" "))), shape)
}

// checkCount compares the edges read with those declared.
func (d *declaredFile) checkCount() error {
	if len(d.edges) != d.wantEdges {
		return d.errorAt(d.sizeLine, "%d edges are declared, but the file has %d", d.wantEdges, len(d.edges))
	}
	return nil
}
