package graphfile

import (
	"bytes"
	"slices"
)

// isDIMACS looks for a problem line, "p sp 3353 8870", after nothing but comments.
func isDIMACS(s sample) bool {
	for text := range bytes.Lines(s.text) {
		if isBlank(text[:len(text)-1]) || isComment(text) || trim(text)[0] == 'c' {
			continue
		}
		words := bytes.Fields(text)
		if len(words) != 4 || string(words[0]) != "p" {
			return false
		}
		_, ok := counts(words[2:])
		return ok
	}
	return false
}

// readDIMACS reads arcs ("a"), which are directed, or edges ("e", or with no
// letter as PACE writes them), which are not.
func readDIMACS(f *file, _ sample) error {
	d := f.withDeclaredSize("DIMACS")
	next := func() [][]byte {
		words := d.next()
		for words != nil && (bytes.HasPrefix(words[0], []byte("c")) || string(words[0]) == "n") { // n describes a vertex
			words = d.next()
		}
		return words
	}
	words := next()
	size, ok := counts(words[min(2, len(words)):])
	if !ok || len(size) != 2 || string(words[0]) != "p" {
		return d.wrongWords(words, "p sp VERTICES ARCS")
	}
	letter, shape, least := "a", "a FROM TO WEIGHT", 3
	switch problem := string(words[1]); {
	case slices.Contains([]string{"edge", "edges", "col"}, problem):
		letter, shape, least, f.direction = "e", "e FROM TO", 2, undirected
	case slices.Contains([]string{"tw", "td", "ds"}, problem):
		letter, shape, least, f.direction = "", "FROM TO", 2, undirected
	case problem != "sp" && problem != "max":
		return d.errorf("the problem %s is not read; sp, max and edge are", quote(problem))
	}
	if err := d.declare(1, size[0], size[1]); err != nil {
		return err
	}
	for words = next(); words != nil; words = next() {
		edge := words
		if letter != "" {
			edge = words[1:]
		}
		if letter != "" && string(words[0]) != letter || len(edge) < least || len(edge) > 3 {
			return d.wrongWords(words, shape)
		}
		if err := d.edge(edge); err != nil {
			return err
		}
	}
	return d.checkCount()
}
