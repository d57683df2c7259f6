package graphfile

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// banner is what the comments above an edge list say about it.
type banner struct {
	kind             string
	edges, edgesLine int // the count of edges, if edgesLine is not 0
	nodes            int // of a TNTP file
}

// konectKinds start KONECT's banner.
const konectKinds = "sym asym bip"

// readBanner understands SNAP's and KONECT's comments, and TNTP's metadata.
func (f *file) readBanner(s sample) (banner, error) {
	if isTNTP(s) {
		return tntpBanner(s), nil
	}
	b := banner{kind: "edge list"}
	konectLine := absent
	for _, comment := range s.comments {
		if len(s.rows) > 0 && comment.number > s.rows[0].number {
			break
		}
		text := trim(comment.text)
		words := bytes.Fields(bytes.ToLower(bytes.TrimLeft(text, "#%")))
		size, isSize := counts(words)
		switch {
		case len(words) == 0:
		case text[0] == '%' && among(konectKinds, string(words[0])):
			b.kind, konectLine = "KONECT edge list", comment.number
			f.hasBanner = true
			f.takeKONECTKind(string(words[0]), comment.number)
		case comment.number == konectLine+1 && isSize && len(size) == 3:
			if err := edgelist.CheckSize(max(size[1], size[2]), size[0]); err != nil {
				return b, f.errorAt(comment.number, "%w", err)
			}
			b.edges, b.edgesLine = size[0], comment.number
			f.declared.first, f.declared.count = 1, max(size[1], size[2])
			if f.sides == twoSides {
				f.sideSizes = [2]int{size[1], size[2]}
			}
		case strings.TrimRight(string(words[0]), ":,.") == "undirected":
			f.direction = undirected
		case string(words[0]) == "nodes:":
			if match := regexp.MustCompile(`(?i)edges:\s*(\d+)(\s|$)`).FindSubmatch(text); match != nil {
				b.kind, b.edgesLine = "SNAP edge list", comment.number
				b.edges, _ = strconv.Atoi(string(match[1]))
			}
		}
	}
	return b, nil
}

func (f *file) takeKONECTKind(kind string, line int) {
	switch {
	case kind == "sym":
		f.direction = undirected
	case kind == "bip" && f.options.Format == edgesFormat && !f.options.Bipartite:
		f.note(line, "the graph is bipartite, but -format edges takes both sides as the same vertices; -bipartite keeps them apart")
	case kind == "bip":
		f.direction, f.sides = undirected, twoSides
	}
}

func (f *file) checkDeclaredIDs(b banner) error {
	if f.declared.count == 0 {
		return nil
	}
	sources, targets := uint32(cmp.Or(f.sideSizes[0], f.declared.count)), uint32(cmp.Or(f.sideSizes[1], f.declared.count))
	i := slices.IndexFunc(f.edges, func(e edgelist.Edge) bool { return e.From-1 >= sources || e.To-1 >= targets })
	if i < 0 {
		return nil
	}
	last := targets
	if f.edges[i].From-1 >= sources {
		last = sources
	}
	return f.errorAt(f.line(i), "an id is not a vertex: by line %d they run from 1 to %d", b.edgesLine, last)
}

// checkBanner compares the edges read with what the banner said.
func (f *file) checkBanner(b banner) error {
	if err := f.checkDeclaredIDs(b); err != nil {
		return err
	}
	f.declareNodes(b.nodes)
	switch {
	case b.edgesLine == 0 || b.edges == len(f.edges):
	case b.edges > len(f.edges) && f.options.Format == "":
		return f.errorAt(b.edgesLine, "%d edges are declared, but the file has %d; if it was cut short on purpose, use -format edges", b.edges, len(f.edges))
	default:
		f.note(b.edgesLine, "%d edges are declared, but the file has %d", b.edges, len(f.edges))
	}
	return nil
}
