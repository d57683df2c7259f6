package graphfile

const (
	ligraHeader         = "AdjacencyGraph"
	ligraWeightedHeader = "WeightedAdjacencyGraph"
)

func isLigra(s sample) bool {
	if len(s.rows) == 0 {
		return false
	}
	words, _ := (&splitter{separator: blanks}).split(s.rows[0].text)
	return len(words) > 0 && (string(words[0]) == ligraHeader || string(words[0]) == ligraWeightedHeader)
}

// ligraReader reads a word at a time, since lines mean nothing in the format.
type ligraReader struct {
	*declaredFile
	rest [][]byte // of the line
}

// readLigra reads the header, the counts of vertices and edges, each vertex's offset
// among the edges, each edge's target, and then any weights.
func readLigra(f *file, _ sample) error {
	r := &ligraReader{declaredFile: f.withDeclaredSize("Ligra")}
	header, err := r.word("header")
	if err != nil {
		return err
	}
	weighted := string(header) == ligraWeightedHeader
	if !weighted && string(header) != ligraHeader {
		return r.errorf("the header is %s, and should be %s or %s", quote(header), ligraHeader, ligraWeightedHeader)
	}
	offsets, err := r.readOffsets()
	if err != nil {
		return err
	}
	if err := r.readTargets(offsets); err != nil {
		return err
	}
	if weighted {
		if err := r.readWeights(); err != nil {
			return err
		}
	}
	if len(r.rest) > 0 || r.next() != nil {
		return r.errorf("the file goes on after the %d edges that line %d declares", r.wantEdges, r.sizeLine)
	}
	return nil
}

func (r *ligraReader) word(what string) (word []byte, err error) {
	if len(r.rest) == 0 {
		if r.rest = r.next(); r.rest == nil {
			return nil, r.errorf("the file ends before the next %s", what)
		}
	}
	word, r.rest = r.rest[0], r.rest[1:]
	return word, nil
}

func (r *ligraReader) count(what string) (int, error) {
	word, err := r.word(what)
	if err != nil {
		return 0, err
	}
	values, ok := counts([][]byte{word})
	if !ok {
		return 0, r.errorf("the %s %s is not a whole number", what, quote(word))
	}
	return values[0], nil
}

// readOffsets returns where each vertex's edges start, and last where they all end.
func (r *ligraReader) readOffsets() (offsets []uint32, err error) {
	vertices, err := r.count("count")
	if err != nil {
		return nil, err
	}
	edges, err := r.count("count")
	if err != nil {
		return nil, err
	}
	if err := r.declare(0, vertices, edges); err != nil {
		return nil, err
	}
	least, most := 0, 0
	for range vertices {
		offset, err := r.count("offset")
		if err != nil {
			return nil, err
		}
		if offset < least || offset > most {
			return nil, r.errorf("the offset is %d, and should be from %d to %d", offset, least, most)
		}
		offsets, least, most = append(offsets, uint32(offset)), offset, edges
	}
	return append(offsets, uint32(edges)), nil
}

func (r *ligraReader) readTargets(offsets []uint32) error {
	for from, end := range offsets[1:] {
		for len(r.edges) < int(end) {
			target, err := r.word("target")
			if err != nil {
				return err
			}
			if err := r.edgeFrom(uint32(from), [][]byte{target}); err != nil {
				return err
			}
		}
	}
	return r.checkCount()
}

func (r *ligraReader) readWeights() error {
	r.hasWeights = r.options.Weight != NoWeight
	for i := range r.edges {
		word, err := r.word("weight")
		if err != nil {
			return err
		}
		weight, ok := parseNumber(word)
		if r.hasWeights && !ok {
			return r.errorf("the weight %s is not a finite number", quote(word))
		}
		if r.hasWeights && (weight != 1 || r.weights != nil) {
			r.setWeight(i, weight)
		}
	}
	return nil
}
