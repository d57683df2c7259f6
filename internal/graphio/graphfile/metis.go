package graphfile

import (
	"bytes"
	"hash/maphash"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// metisHeader is the line "VERTICES EDGES [FORMAT [CONSTRAINTS]]".
type metisHeader struct {
	vertices, edges int
	skipped         int // the words that describe a vertex, before its neighbours
	width           int // the words for each neighbour
}

func parseMETISHeader(words [][]byte) (h metisHeader, ok bool) {
	values, ok := counts(words)
	if !ok || len(values) < 2 || len(values) > 4 {
		return h, false
	}
	values = append(values, 0, 0)
	// The format's digits, from the right: edge weights, vertex weights, vertex sizes.
	weights, vertexWeights, sizes := values[2]%10, values[2]/10%10, values[2]/100
	h = metisHeader{values[0], values[1], sizes + vertexWeights*max(values[3], 1), 1 + weights}
	return h, max(weights, vertexWeights, sizes) <= 1 && values[3] < 1<<20
}

// isMETIS recognises lines of unequal length that agree with the counts in the header above them.
// Lines of equal length could as well be an edge list, so for those only the file's name decides.
func isMETIS(s sample) bool {
	if len(s.rows) < 3 {
		return false
	}
	h, ok := parseMETISHeader(bytes.Fields(s.rows[0].text))
	if !ok || h.vertices < len(s.rows)-1 {
		return false
	}
	rows := splitRows(s.rows[1:], blanks)
	_, usual := usualWidth(rows)
	if usual == len(rows) {
		return false
	}
	entries := 0
	for _, row := range rows {
		if _, ok := counts(row.fields); !ok {
			return false
		}
		entries += (len(row.fields) - h.skipped) / h.width
	}
	if s.whole {
		return entries%2 == 0 && entries/2 == h.edges
	}
	return 10*usual < 9*len(rows)
}

// readMETIS reads a line of neighbours for each vertex, even a blank one.
func readMETIS(f *file, _ sample) error {
	d := f.withDeclaredSize("METIS")
	f.direction, f.step = listedBothWays, 0
	words := d.next()
	h, ok := parseMETISHeader(words)
	if !ok {
		return d.wrongWords(words, "VERTICES EDGES [FORMAT [CONSTRAINTS]]")
	}
	if err := d.declare(1, h.vertices, h.edges); err != nil {
		return err
	}
	vertex := 0
	for text, ok := f.lines.Next(); ok; text, ok = f.lines.Next() {
		if isComment(text) || vertex == h.vertices && isBlank(text) {
			continue
		}
		if vertex++; vertex > h.vertices {
			return f.errorf("line %d declares %d vertices, and this line would be one more", d.sizeLine, h.vertices)
		}
		words, _ = d.words.split(text)
		if len(words) < h.skipped || (len(words)-h.skipped)%h.width != 0 {
			return f.errorf("a weight is missing: by line %d a vertex has %d numbers of its own and %d for each neighbour", d.sizeLine, h.skipped, h.width)
		}
		for words = words[h.skipped:]; len(words) > 0; words = words[h.width:] {
			if err := d.edgeFrom(uint32(vertex), words[:h.width]); err != nil {
				return err
			}
		}
	}
	if vertex < h.vertices {
		return f.errorAt(d.sizeLine, "%d vertices are declared, but the file has lines for %d", h.vertices, vertex)
	}
	if err := f.checkBothWays(); err != nil {
		return err
	}
	_, loops := edgelist.Census(f.edges, h.vertices+1)
	if 2*h.edges != len(f.edges) && 2*h.edges != len(f.edges)+loops {
		return f.errorAt(d.sizeLine, "%d edges are declared, but the file has %d", h.edges, (len(f.edges)+loops)/2)
	}
	return nil
}

// checkBothWays finds an edge that has no reverse of the same weight. It first compares sums of hashes
// of the edges and of their reverses, which clears a correct file without extra memory.
func (f *file) checkBothWays() error {
	type arc struct {
		from, to uint32
		weight   float64
	}
	ways := func(i int) (forward, reverse arc) {
		e, weight := f.edges[i], 1.0
		if f.weights != nil {
			weight = f.weights[i]
		}
		return arc{e.From, e.To, weight}, arc{e.To, e.From, weight}
	}
	seed, balance := maphash.MakeSeed(), uint64(0)
	for i := range f.edges {
		forward, reverse := ways(i)
		balance += maphash.Comparable(seed, forward) - maphash.Comparable(seed, reverse)
	}
	if balance == 0 {
		return nil
	}
	listed := map[arc]int{}
	for i := range f.edges {
		forward, _ := ways(i)
		listed[forward]++
	}
	for i := range f.edges {
		if forward, reverse := ways(i); listed[forward] > listed[reverse] {
			return f.errorAt(f.line(i), "vertex %d lists %d, which does not list it back alike; METIS has every edge both ways", forward.from, forward.to)
		}
	}
	return nil
}
