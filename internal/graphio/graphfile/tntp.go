package graphfile

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// A road network in TNTP format is an edge list under lines such as <NUMBER OF LINKS> 76. Its header
// is a comment, which starts with ~, and its lines end in a semicolon.

// tntpColumns are the format's columns, for a file whose header does not line up with its rows.
const tntpColumns = "init_node term_node capacity length free_flow_time b power speed toll link_type"

// tntpCount finds the number after a tag of the metadata.
func tntpCount(s sample, tag string) (count, number int) {
	for _, l := range s.rows {
		text := trim(l.text)
		if len(text) == 0 || text[0] != '<' && text[0] != '~' {
			break
		}
		if rest, ok := bytes.CutPrefix(text, []byte(tag)); ok {
			if count, err := strconv.Atoi(string(trim(rest))); err == nil {
				return count, l.number
			}
		}
	}
	return 0, 0
}

func isTNTP(s sample) bool {
	_, number := tntpCount(s, "<NUMBER OF LINKS>")
	return number > 0
}

func tntpBanner(s sample) banner {
	b := banner{kind: "TNTP road network"}
	b.edges, b.edgesLine = tntpCount(s, "<NUMBER OF LINKS>")
	b.nodes, _ = tntpCount(s, "<NUMBER OF NODES>")
	return b
}

func tntpLayout(s sample) (layout, []row) {
	l := layout{separator: blanks, ends: [2]int{0, 1}, endsAreHeaded: true, tntp: true}
	var links []line
	var header []byte
	for _, x := range s.rows {
		text := trim(x.text)
		switch {
		case len(links) == 0 && (bytes.HasPrefix(text, []byte("<")) || bytes.HasPrefix(text, []byte("~"))):
			l.preamble, header = x.number, text
		case len(tntpLink(text)) > 0:
			links = append(links, line{x.number, tntpLink(text)})
		}
	}
	rows := splitRows(links, blanks)
	l.columns, _ = usualWidth(rows)
	l.columns = max(l.columns, 2)
	if l.header = tntpHeadings(string(header)); len(l.header) != l.columns {
		l.header = append(strings.Fields(tntpColumns), make([]string, l.columns)...)[:l.columns]
	}
	return l, rows
}

// tntpHeadings drops the units from headings such as "Length (ft)".
func tntpHeadings(header string) (names []string) {
	header = strings.Trim(header, "~; \t")
	cells := strings.Split(header, "\t")
	if len(cells) == 1 {
		cells = strings.Fields(header)
	}
	for _, cell := range cells {
		if name, _, _ := strings.Cut(cell, "("); strings.TrimSpace(name) != "" {
			names = append(names, strings.TrimSpace(name))
		}
	}
	return names
}

// tntpLink returns a line without its comment and its closing semicolon.
func tntpLink(text []byte) []byte {
	if end := bytes.IndexAny(text, "~;"); end >= 0 {
		text = text[:end]
	}
	return trim(text)
}

// declareNodes adds the nodes that have no link, unless the network does not number its nodes from 1.
func (f *file) declareNodes(nodes int) {
	isOutside := func(e edgelist.Edge) bool { return max(e.From-1, e.To-1) >= uint32(nodes) }
	if nodes > 0 && edgelist.CheckSize(nodes, 0) == nil && !slices.ContainsFunc(f.edges, isOutside) {
		f.declared.first, f.declared.count = 1, nodes
	}
}
