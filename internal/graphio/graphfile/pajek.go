package graphfile

import (
	"bytes"
	"slices"
	"strings"
)

func isPajek(s sample) bool {
	if len(s.rows) == 0 {
		return false
	}
	words := bytes.Fields(s.rows[0].text)
	return len(words) > 0 && (bytes.EqualFold(words[0], []byte("*vertices")) || bytes.EqualFold(words[0], []byte("*network")))
}

// pajekReader reads sections, each under a heading such as *Arcs.
type pajekReader struct {
	*declaredFile
	section     string // in lower case
	sectionLine int
	firstSide   int // the vertices on one side of a two-mode network, or 0
	entries     int // of the matrix, so far
}

func readPajek(f *file, _ sample) error {
	r := &pajekReader{declaredFile: f.withDeclaredSize("Pajek")}
	for words := r.next(); words != nil; words = r.next() {
		read := r.readLine
		if bytes.HasPrefix(words[0], []byte("*")) {
			read = r.beginSection
		}
		if err := read(words); err != nil {
			return err
		}
	}
	if r.sizeLine == 0 {
		return r.wrongWords(nil, "*Vertices COUNT")
	}
	f.settleDirection()
	return r.checkMatrix()
}

// describesVertices reports whether a section of a project file has a value for each vertex, and no edges.
func describesVertices(section string) bool {
	return slices.Contains([]string{"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"}, section)
}

func (r *pajekReader) beginSection(words [][]byte) error {
	if err := r.checkMatrix(); err != nil {
		return err
	}
	heading := strings.ToLower(string(words[0]))
	switch {
	case heading == "*vertices" && describesVertices(r.section):
		return nil
	case (heading == "*network" || heading == "*vertices") && r.sizeLine > 0:
		return r.errorf("a second network starts; save each in a file of its own")
	case heading == "*vertices":
		size, ok := counts(withoutComment(words, 1)[1:])
		if !ok || len(size) < 1 || len(size) > 2 || slices.Max(size) > size[0] {
			return r.wrongWords(words, "*Vertices COUNT")
		}
		if err := r.declare(1, size[0], 0); err != nil {
			return err
		}
		r.firstSide = append(size, 0)[1]
	case heading == "*network" || heading == "*description" || describesVertices(heading):
	case !slices.Contains([]string{"*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"}, heading):
		return r.errorf("the section %s is not read; *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix are", quote(words[0]))
	case r.sizeLine == 0:
		return r.wrongWords(words, "*Vertices COUNT")
	case len(words) > 1 && bytes.HasPrefix(words[1], []byte(":")):
		r.noteRelations()
	}
	r.section, r.sectionLine, r.entries = heading, r.lines.Number(), 0
	return nil
}

func (r *pajekReader) noteRelations() {
	r.note(r.lines.Number(), "the edges of every relation are taken as one graph")
}

func (r *pajekReader) readLine(words [][]byte) (err error) {
	switch r.section {
	case "":
		return r.wrongWords(words, "*Vertices COUNT")
	case "*vertices":
		_, err = r.vertex(words[0])
	case "*arcs", "*edges":
		err = r.readEdge(words)
	case "*arcslist", "*edgeslist":
		err = r.readNeighbours(words)
	case "*matrix":
		err = r.readEntries(words)
	}
	for len(r.twoWay) < len(r.edges) {
		r.twoWay = append(r.twoWay, strings.HasPrefix(r.section, "*edges"))
	}
	return err
}

// readEdge reads "[RELATION:] FROM TO [WEIGHT]", and ignores how the edge is drawn.
func (r *pajekReader) readEdge(words [][]byte) error {
	if bytes.HasSuffix(words[0], []byte(":")) && len(words) > 1 {
		r.noteRelations()
		words = words[1:]
	}
	if words = withoutComment(words, 0); len(words) < 2 {
		return r.wrongWords(append([][]byte{}, words...), "FROM TO [WEIGHT]")
	}
	if slices.ContainsFunc(words[2:min(len(words), 4)], func(word []byte) bool { return bytes.HasPrefix(word, []byte("[")) }) {
		r.note(r.lines.Number(), "times in brackets are ignored, and every edge is added in the file's order")
	}
	if len(words) > 2 && isMeantAsNumber(words[2]) {
		return r.edge(words[:3])
	}
	return r.edge(words[:2])
}

// isMeantAsNumber tells a weight, even a bad one, from a parameter such as "c Blue".
func isMeantAsNumber(word []byte) bool {
	return bytes.IndexAny(word, "0123456789+-.") == 0 || slices.Contains([]string{"nan", "na", "inf", "infinity"}, strings.ToLower(string(word)))
}

func (r *pajekReader) readNeighbours(words [][]byte) error {
	from, err := r.vertex(words[0])
	for i := 1; i < len(words) && err == nil; i++ {
		err = r.edgeFrom(from, words[i:i+1])
	}
	return err
}

// matrixShape gives a two-mode network a row for each vertex of one side, and a column for each of the other.
func (r *pajekReader) matrixShape() (rows, columns int) {
	if r.firstSide > 0 {
		return r.firstSide, r.declared.count - r.firstSide
	}
	return r.declared.count, r.declared.count
}

func (r *pajekReader) readEntries(words [][]byte) error {
	rows, columns := r.matrixShape()
	for _, word := range words {
		weight, ok := parseNumber(word)
		if !ok {
			return r.errorf("the entry %s is not a finite number", quote(word))
		}
		if r.entries == rows*columns {
			return r.errorf("the matrix has more than its %d by %d entries", rows, columns)
		}
		from, to := 1+r.entries/columns, 1+r.firstSide+r.entries%columns
		if r.entries++; weight == 0 {
			continue
		}
		if r.hasWeights = r.options.Weight != NoWeight; !r.hasWeights {
			weight = 1
		}
		if err := r.add(uint32(from), uint32(to), weight); err != nil {
			return err
		}
	}
	return nil
}

// checkMatrix runs as a section ends.
func (r *pajekReader) checkMatrix() error {
	if rows, columns := r.matrixShape(); r.section == "*matrix" && r.entries != rows*columns {
		return r.errorAt(r.sectionLine, "the matrix should be %d by %d, but has %d entries", rows, columns, r.entries)
	}
	return nil
}
