package graphfile

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// format is a way to write a graph.
type format struct {
	names      []string // for -format; the first is the one in messages
	extensions []string
	matches    func(sample) bool // nil if content alone does not tell
	read       func(*file, sample) error
	hasColumns bool // -weight and -time can choose among them
	// hasAttributes says that -weight can name an attribute of the edges.
	hasAttributes bool
	// resembles is set for streams of updates. It reports whether what passes for an edge list could be one.
	resembles func(sample) bool
}

// edgesFormat, when it is asked for, is a plain edge list: its sources and targets are the same vertices.
const edgesFormat = "edges"

// namesFormat is an edge list whose ids are text, whatever they look like.
const namesFormat = "names"

// The formats of updates.
const (
	graphBoltFormat     = "graphbolt"
	dynGraphLabFormat   = "dyngraphlab"
	konectDynamicFormat = "konect-dynamic"
)

// formats lists the supported formats. The edge list comes first because it is the default.
func formats() []format {
	return []format{
		{names: []string{edgesFormat, "csv", "tsv", "el", "wel", "snap", "konect"}, read: readEdgeList, hasColumns: true},
		{names: []string{namesFormat}, read: readEdgeList, hasColumns: true},
		{names: []string{"mtx", "matrixmarket"}, extensions: []string{".mtx", ".mm", ".mmio"}, matches: isMatrixMarket, read: readMatrixMarket},
		{names: []string{"graphml"}, matches: isGraphML, read: readGraphML, hasAttributes: true},
		{names: []string{"gexf"}, matches: isGEXF, read: readGEXF, hasAttributes: true},
		{names: []string{"gml"}, matches: isGML, read: readGML, hasAttributes: true},
		{names: []string{"pajek"}, matches: isPajek, read: readPajek},
		{names: []string{"ligra"}, matches: isLigra, read: readLigra},
		{names: []string{"adjacency", "adjlist"}, extensions: []string{".adjlist"}, read: readAdjacency},
		{names: []string{"dimacs", "gr"}, extensions: []string{".gr", ".dimacs"}, matches: isDIMACS, read: readDIMACS},
		{names: []string{"cca"}, matches: isCCA, read: readCCA},
		{names: []string{"metis"}, extensions: []string{".graph", ".metis"}, matches: isMETIS, read: readMETIS},
		{names: []string{konectDynamicFormat}, matches: isKONECTDynamic, resembles: mayBeKONECTDynamic, read: readKONECTDynamic, hasColumns: true},
		{names: []string{graphBoltFormat}, matches: isGraphBolt, resembles: mayBeGraphBolt, read: readGraphBolt, hasColumns: true},
		{names: []string{dynGraphLabFormat, "seq"}, extensions: []string{".seq"}, matches: isDynGraphLab, resembles: mayBeDynGraphLab, read: readDynGraphLab},
	}
}

func formatNamed(name string) (format, error) {
	var names []string
	for _, f := range formats() {
		if slices.Contains(f.names, strings.ToLower(name)) {
			return f, nil
		}
		names = append(names, f.names[0])
	}
	return format{}, fmt.Errorf("unknown -format %q%s", name, suggest.Hint(name, names))
}

// recognise chooses a file's format by its content or, failing that, by its name.
func recognise(path string, s sample) (found format, byName bool) {
	all := formats()
	_, extension := splitName(filepath.Base(path))
	named := slices.IndexFunc(all, func(f format) bool { return slices.Contains(f.extensions, extension) })
	// Updates have no certain mark, so a name counts for more: DIMACS's arcs look like GraphBolt's.
	matches := func(f format) bool { return f.matches != nil && (named < 0 || f.resembles == nil) && f.matches(s) }
	if i := slices.IndexFunc(all, matches); i >= 0 {
		return all[i], false
	}
	return all[max(named, 0)], named >= 0
}

func (f *file) chooseFormat(s sample) (chosen format, byName bool, err error) {
	switch name := f.options.Format; {
	case strings.EqualFold(name, "konect") && isKONECTDynamic(s):
		chosen, err = formatNamed(konectDynamicFormat)
	case name != "":
		chosen, err = formatNamed(name)
	default:
		if err := foreignFormat(s.text); err != nil {
			return chosen, false, f.errorAt(0, "%w", err)
		}
		chosen, byName = recognise(f.path, s)
	}
	return chosen, byName, err
}

func (f *file) parse() error {
	s := f.sample()
	if len(s.rows) == 0 && len(s.comments) == 0 && s.whole {
		return nil
	}
	chosen, byName, err := f.chooseFormat(s)
	if err != nil {
		return err
	}
	if chosen.resembles != nil && f.options.Format == "" && !s.whole && !byName {
		// An edge list that is sorted by source can start with many lines of vertex 1, or of a.
		if !chosen.matches(f.sampleOf(longSampleRows)) {
			chosen = formats()[0]
		}
		s = f.sample()
	}
	if f.format = chosen.names[0]; f.format == formats()[0].names[0] && f.options.Format == "" {
		f.findLookalikes(s)
	}
	if o := f.options; !chosen.hasColumns && (o.Time != "" || o.Weight != "" && o.Weight != NoWeight && !chosen.hasAttributes) {
		return f.errorAt(0, "-weight and -time choose columns of an edge list, and this is read as %s", chosen.names[0])
	}
	isEdgeList := f.format == edgesFormat || f.format == namesFormat
	if f.options.choosesEnds() && !isEdgeList || f.options.Bipartite && !isEdgeList && chosen.resembles == nil {
		return f.errorAt(0, "-source, -target and -bipartite are for an edge list, and this is read as %s; -format edges overrules that", f.format)
	}
	err = chosen.read(f, s)
	if err != nil && byName {
		return fmt.Errorf("%w (read as %s because of its name; -format overrules that)", err, chosen.names[0])
	}
	return err
}

// sample is the start of a file, by which its format and layout are judged. It
// is valid until a line is read.
type sample struct {
	text     []byte
	rows     []line // neither blank nor comments
	comments []line
	whole    bool // there are no other rows
}

type line struct {
	number int
	text   []byte
}

const (
	sampleRows     = 100
	longSampleRows = 20_000
	sampleBytes    = 16 << 20 // at most, when comments or long lines come first
)

func (f *file) sample() sample { return f.sampleOf(sampleRows) }

func (f *file) sampleOf(rows int) sample {
	for size := 16 << 10; ; size *= 4 {
		s := sample{text: f.lines.Peek(size)}
		number := 0
		for text := range bytes.Lines(s.text) {
			if len(s.rows) == rows {
				return s
			}
			number++
			switch text = text[:len(text)-1]; {
			case isBlank(text):
			case isComment(text):
				s.comments = append(s.comments, line{number, text})
			default:
				s.rows = append(s.rows, line{number, text})
			}
		}
		if s.whole = len(s.text) < size; s.whole || size >= sampleBytes {
			return s
		}
	}
}

// isBlank also accepts the empty rows of a spreadsheet, and the end-of-file mark of DOS.
func isBlank(text []byte) bool {
	if len(text) > 0 && isDigit(text[0]) {
		return false
	}
	return len(bytes.Trim(text, " \t,;\"\f\x1a\u00a0\ufeff")) == 0
}

func isComment(text []byte) bool {
	text = trim(text)
	return len(text) > 0 && (text[0] == '#' && !isSpreadsheetError(text) || text[0] == '%' || bytes.HasPrefix(text, []byte("// ")))
}

// isSpreadsheetError reports whether text starts with what a failed formula leaves in a cell.
func isSpreadsheetError(text []byte) bool {
	return slices.ContainsFunc([]string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"},
		func(mark string) bool { return bytes.HasPrefix(text, []byte(mark)) })
}
