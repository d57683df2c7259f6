package graphfile

import (
	"bytes"
	"math"
	"slices"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

func dynGraphLabSyntax() *updateSyntax {
	return &updateSyntax{name: "DynGraphLab", shape: `"1 FROM TO" or "0 FROM TO"`,
		ends: [2]int{1, 2}, add: []string{"1"}, remove: []string{"0"}, weight: absent, columns: updateWidth}
}

// seqHeader is the comment "# VERTICES UPDATES" above a .seq file.
type seqHeader struct{ line, vertices, updates int }

func findSeqHeader(s sample) (h seqHeader, ok bool) {
	firstUpdate := math.MaxInt
	if i := slices.IndexFunc(s.rows, func(l line) bool { return isDigit(l.text[0]) }); i >= 0 {
		firstUpdate = s.rows[i].number
	}
	for _, comment := range s.comments {
		text := trim(comment.text)
		size, ok := counts(bytes.FieldsFunc(text[1:], func(r rune) bool { return r < 0x80 && bytes.IndexByte([]byte(separators), byte(r)) >= 0 }))
		if ok && len(size) == 2 && text[0] == '#' && comment.number < firstUpdate {
			return seqHeader{comment.number, size[0], size[1]}, true
		}
	}
	return h, false
}

// isDynGraphLab wants the header too: without it, the lines are as good an edge list.
func isDynGraphLab(s sample) bool {
	_, ok := findSeqHeader(s)
	return ok && mayBeDynGraphLab(s) && dynGraphLabSyntax().split(s).nearlyAllFit()
}

func mayBeDynGraphLab(s sample) bool {
	syntax := dynGraphLabSyntax()
	found := syntax.split(s)
	width, _ := usualWidth(found.fitting)
	return found.mostFit() && width == updateWidth && found.hasNumberedEnds(syntax)
}

func readDynGraphLab(f *file, s sample) error {
	f.direction = undirected
	h, declared := findSeqHeader(s)
	if err := edgelist.CheckSize(h.vertices, 0); err != nil {
		return f.errorAt(h.line, "%w", err)
	}
	f.declared.count = h.vertices
	if err := f.readUpdates(*dynGraphLabSyntax(), s, nil); err != nil || !declared {
		return err
	}
	n := uint32(h.vertices)
	if i := slices.IndexFunc(f.edges, func(e edgelist.Edge) bool { return max(e.From, e.To) >= n }); i >= 0 {
		f.note(f.line(i), "an id is not among the %d vertices, from 0, that line %d declares; it is taken as one more", n, h.line)
	}
	f.noteUpdateCount(h.line, h.updates)
	return nil
}

// noteUpdateCount only reports a count that is not met, since published streams miscount.
func (f *file) noteUpdateCount(line, declared int) {
	if declared != len(f.edges) {
		f.note(line, "%d updates are declared, but the file has %d", declared, len(f.edges))
	}
}
