package graphfile

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"sync/atomic"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// file is one file being read, and then what it held.
type file struct {
	lineIndex
	options Options
	lines   *textfile.Lines
	held    *atomic.Int64 // the bytes of what all the stream's files have given so far
	size    int           // in bytes, if known

	description string
	notes       []note
	direction   direction
	endColumns  [2]int // of source and target
	hasWeights  bool   // even if they are all 1
	declared    struct{ first, count int }
	sides       sides
	sideSizes   [2]int // how many sources and targets a bipartite graph declares

	listed   []uint32 // the keys of vertices that the file lists, with edges or not
	hasNames bool     // its ids are text, whatever they look like

	keys    keyTable
	edges   []edgelist.Edge // their ends are keys
	weights []float64       // nil while all are 1
	times   []instant
	dates   dateReadings
	twoWay  []bool // with direction byEdge

	isUpdates  bool
	hasBanner  bool     // KONECT's, which says the direction
	deletes    []bool   // with isUpdates, which of edges are deletions
	format     string   // that it was read as
	lookalikes []string // the formats of updates that an edge list could also be in
}

// direction is what a file says of its edges.
type direction int

const (
	directed   direction = iota
	undirected           // each edge stands for both ways, and a loop for itself
	listedBothWays
	byEdge
)

// note reports an assumption. Notes of one kind differ only in their details.
type note struct{ kind, text string }

// at names a line of the file, or the file if line is 0.
func (f *file) at(line int) string {
	if line == 0 {
		return f.path
	}
	return f.path + ":" + strconv.Itoa(line)
}

func (f *file) note(line int, format string, args ...any) {
	if !slices.ContainsFunc(f.notes, func(n note) bool { return n.kind == format }) {
		f.notes = append(f.notes, note{format, f.at(line) + ": " + fmt.Sprintf(format, args...)})
	}
}

func (f *file) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s: %w", f.at(line), fmt.Errorf(format, args...))
}

// errorf blames the line just read.
func (f *file) errorf(format string, args ...any) error {
	return f.errorAt(f.lines.Number(), format, args...)
}

// quote shows a piece of the file in a message.
func quote[T string | []byte](text T) string {
	const most = 60
	if len(text) > most {
		return strconv.Quote(string(text[:most])) + "…"
	}
	return strconv.Quote(string(text))
}

// reserve makes room for about that many edges, but no more than the file could hold.
func (f *file) reserve(edges int) {
	f.edges = hostmem.MakeHuge[edgelist.Edge](reservable(min(edges, f.size/2)))[:0]
}

// add records an edge of the line just read.
func (f *file) add(from, to uint32, weight float64) error {
	if len(f.edges) >= edgelist.MaxEdges {
		return f.errorf("there are more edges than the limit of %s", digits.Count(edgelist.MaxEdges))
	}
	f.mark(len(f.edges), f.lines.Number())
	if f.weights != nil || weight != 1 {
		f.setWeight(len(f.edges), weight)
	}
	f.edges = append(f.edges, edgelist.Edge{From: from, To: to})
	return nil
}

// setWeight appends the weight of edge i. The edges before it that have none weigh 1.
func (f *file) setWeight(i int, weight float64) {
	if f.weights == nil {
		f.weights = hostmem.MakeHuge[float64](cap(f.edges))[:0]
	}
	for len(f.weights) < i {
		f.weights = append(f.weights, 1)
	}
	f.weights = append(f.weights, weight)
}

// lineIndex maps each edge to its line in the file. It stores runs of lines, so it takes little memory.
type lineIndex struct {
	path string
	step int // lines from one edge to the next within a run: 1, or 0 if a line has many
	runs []lineRun
}

type lineRun struct{ edge, line int }

// mark says that the newest edge is on the given line.
func (x *lineIndex) mark(edge, line int) {
	if n := len(x.runs); n == 0 || x.runs[n-1].line+x.step*(edge-x.runs[n-1].edge) != line {
		x.runs = append(x.runs, lineRun{edge, line})
	}
}

func (x *lineIndex) line(edge int) int {
	run := x.runs[sort.Search(len(x.runs), func(i int) bool { return x.runs[i].edge > edge })-1]
	return run.line + x.step*(edge-run.edge)
}

func (x *lineIndex) origin(edge int) string { return x.path + ":" + strconv.Itoa(x.line(edge)) }
