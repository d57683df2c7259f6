package graphfile

import "bytes"

// isCCA looks for the two lines of counts that start CCA-Simulator's .edgelist.
func isCCA(s sample) bool {
	if len(s.rows) < 2 {
		return false
	}
	vertices, _ := counts(bytes.Fields(s.rows[0].text))
	edges, _ := counts(bytes.Fields(s.rows[1].text))
	return len(vertices) == 2 && vertices[0] == vertices[1] && len(edges) == 1 && !isMETIS(s)
}

// readCCA reads "n n", then "m", then m edges whose ids count from 0.
func readCCA(f *file, _ sample) error {
	d := f.withDeclaredSize("CCA-Simulator edge list")
	words := d.next()
	vertices, ok := counts(words)
	if !ok || len(vertices) != 2 || vertices[0] != vertices[1] {
		return d.wrongWords(words, "VERTICES VERTICES")
	}
	words = d.next()
	edges, ok := counts(words)
	if !ok || len(edges) != 1 {
		return d.wrongWords(words, "EDGES")
	}
	if err := d.declare(0, vertices[0], edges[0]); err != nil {
		return err
	}
	shape, width := "FROM TO WEIGHT", 3
	for words = d.next(); words != nil; words = d.next() {
		if len(f.edges) == 0 && len(words) == 2 {
			shape, width = "FROM TO", 2
		}
		if len(words) != width {
			return d.wrongWords(words, shape)
		}
		if err := d.edge(words); err != nil {
			return err
		}
	}
	return d.checkCount()
}
