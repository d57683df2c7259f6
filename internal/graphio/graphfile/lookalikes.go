package graphfile

import (
	"path/filepath"
	"slices"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// Some edge lists look like streams of updates, and the reverse. The other files of
// the stream may settle it. If they do not, a note says which reading was taken.

func (f *file) findLookalikes(s sample) {
	for _, other := range formats() {
		if other.resembles != nil && other.resembles(s) {
			f.lookalikes = append(f.lookalikes, other.names[0])
		}
	}
}

// settledFormat returns the format of updates that f could be in and another file is in, or "".
// Often only the first file has the header or the banner.
func (f *file) settledFormat(formats map[string]bool) string {
	if i := slices.IndexFunc(f.lookalikes, func(name string) bool { return formats[name] }); i >= 0 {
		return f.lookalikes[i]
	}
	return ""
}

// noteOtherReading runs once the file is read.
func (f *file) noteOtherReading() {
	if f.options.Format != "" {
		return
	}
	_, extension := splitName(filepath.Base(f.path))
	if f.format == dynGraphLabFormat && extension != ".seq" {
		f.note(0, "column 1 is taken to add (1) or delete (0) an edge; if it is the source, use -format edges")
	}
	for _, name := range f.lookalikes {
		switch {
		case name == graphBoltFormat && slices.Contains(f.keys.ids, "a") && slices.Contains(f.keys.ids, "d"):
			f.note(0, "a and d in column 1 are taken as vertices; if they add and delete edges, use -format %s", name)
		case name == konectDynamicFormat && slices.Contains(f.weights, -1):
			f.note(0, "1 and -1 in column 3 are taken as weights; if they add and delete edges, use -format %s", name)
		case name == dynGraphLabFormat && f.weights != nil && len(f.edges) > 3 && !slices.ContainsFunc(f.edges, hasThirdSource):
			f.note(0, "1 and 0 in column 1 are taken as vertices; if they add and delete edges, use -format %s", name)
		}
	}
}

// hasThirdSource reports whether an edge comes from a small number other than 0 and 1.
func hasThirdSource(e edgelist.Edge) bool { return e.From > 1 && e.From&inTable == 0 }

// noteNoDeletions doubts GraphBolt's updates that only add: they could be the edges of one vertex.
func noteNoDeletions(files []*file) {
	first := slices.IndexFunc(files, func(f *file) bool { return f.format == graphBoltFormat && f.options.Format == "" })
	if first >= 0 && !slices.ContainsFunc(files, func(f *file) bool { return slices.Contains(f.deletes, true) }) {
		files[first].note(0, "every line is taken to add an edge; if a is a vertex, use -format edges")
	}
}
