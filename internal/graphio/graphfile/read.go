// Package graphfile finds and reads graph files: edge lists, Matrix Market,
// METIS, DIMACS, GraphML and others, and streams of updates. A wrong reading is worse
// than none, so what is in doubt is either refused or reported in a note.
package graphfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/host/parallel"
)

// NoWeight, as [Options.Weight], drops a graph's weights.
const NoWeight = "none"

// Options are those of package graph that bear on files.
type Options struct {
	Format, Weight, Time  string
	Source, Target, Dates string
	Bipartite             bool
	Increments            int
	Undirected            bool
	Stdin                 io.Reader
}

// Check refuses options that no file could satisfy.
func (o Options) Check() error {
	for _, column := range []struct{ flag, value string }{{"-source", o.Source}, {"-target", o.Target}, {"-weight", o.Weight}, {"-time", o.Time}} {
		if n, err := strconv.Atoi(column.value); err == nil && n < 1 {
			return fmt.Errorf("%s is %d; columns count from 1", column.flag, n)
		}
	}
	switch {
	case (o.Source == "") != (o.Target == ""):
		return errors.New("-source and -target go together; give both")
	case o.Dates != "" && o.Dates != dayFirstOption && o.Dates != monthFirstOption:
		return fmt.Errorf("-dates is %q; it must be dmy, for the day first, or mdy, for the month", o.Dates)
	case o.Dates != "" && o.Time == "":
		return errors.New("-dates says how to read the column that -time names; give that too")
	case o.Format == "":
		return nil
	}
	_, err := formatNamed(o.Format)
	return err
}

// Graph is what the files held.
type Graph struct {
	edgelist.List
	Format        string             // how they were understood
	Notes         []string           // what had to be assumed
	RemovalOrigin func(r int) string // "file:line" of removal r
}

// Read reads one increment from each path. It leaves deletions as the list's removals.
func Read(ctx context.Context, paths []string, options Options) (Graph, error) {
	files, err := readFiles(ctx, paths, options)
	if err != nil {
		return Graph{}, err
	}
	model, err := agreeing(files)
	if err != nil {
		return Graph{}, err
	}
	if err := cmp.Or(settleDates(files, options.Dates), separateSides(files, model, options)); err != nil {
		return Graph{}, err
	}
	graph := Graph{Format: model.description, Notes: gatherNotes(files)}
	if i := slices.IndexFunc(files, func(f *file) bool { return f.isUpdates }); i >= 0 && !model.isUpdates {
		graph.Format += ", then " + files[i].description
	}
	if err := graph.join(files, options); err != nil {
		return Graph{}, err
	}
	if err := cmp.Or(ctx.Err(), graph.arrange(files, model, options)); err != nil {
		return Graph{}, err
	}
	return graph, nil
}

// readFiles reads each file alone, and again as updates if it looks like those of another.
func readFiles(ctx context.Context, paths []string, options Options) ([]*file, error) {
	files := make([]*file, len(paths))
	faults := make([]error, len(paths))
	held := new(atomic.Int64)
	inParallel(len(paths), func(i int) { files[i], faults[i] = readFile(ctx, paths[i], options, held) })
	formats := map[string]bool{}
	for _, f := range files {
		formats[f.format] = true
	}
	inParallel(len(paths), func(i int) {
		again := options
		if again.Format = files[i].settledFormat(formats); again.Format != "" {
			files[i], faults[i] = readFile(ctx, paths[i], again, held)
		}
	})
	return files, cmp.Or(faults...)
}

// inParallel does the work for each file concurrently. It begins with the last, since later increments
// tend to be larger.
func inParallel(files int, do func(file int)) {
	parallel.For(files, func(task int) { do(files - 1 - task) })
}

// agreeing returns the first file with a graph in it, and checks that the others were understood alike.
func agreeing(files []*file) (*file, error) {
	var model, weighted, unweighted *file
	for _, f := range files {
		if len(f.edges) == 0 && f.declared.count == 0 && f.listed == nil {
			continue
		}
		model = cmp.Or(model, f)
		if f.weights != nil {
			weighted = f
		} else if !f.hasWeights && f.adds() {
			unweighted = f
		}
		switch {
		case f.direction != model.direction && !f.continues(model):
			return nil, fmt.Errorf("%s and %s differ in what they say of direction", model.path, f.path)
		case f.endColumns != model.endColumns:
			return nil, fmt.Errorf("%s and %s have source and target in different columns; give each the same header", model.path, f.path)
		case weighted != nil && unweighted != nil:
			return nil, fmt.Errorf("%s has weights and %s has none; -weight none drops them", weighted.path, unweighted.path)
		}
	}
	if model == nil {
		return nil, fmt.Errorf("%s: the file has no edges: it is empty, or all header and comments", files[0].path)
	}
	return model, nil
}

// gatherNotes gives each kind of note once, from the first file that has it.
func gatherNotes(files []*file) []string {
	var kinds, notes []string
	noteNoDeletions(files)
	for _, f := range files {
		f.noteOtherReading()
		if len(f.edges) == 0 {
			f.note(0, "it has no edges")
		}
		for _, n := range f.notes {
			if !slices.Contains(kinds, n.kind) {
				kinds, notes = append(kinds, n.kind), append(notes, n.text)
			}
		}
	}
	return notes
}

// join numbers the vertices, and puts the files' edges end to end.
func (g *Graph) join(files []*file, options Options) error {
	total := 0
	for _, f := range files {
		total += len(f.edges)
		g.Ends = append(g.Ends, total)
	}
	if err := edgelist.CheckSize(0, total); err != nil {
		return fmt.Errorf("%s: %w", files[len(files)-1].path, err)
	}
	numbers, err := numberVertices(files, options.Format == namesFormat)
	if err != nil {
		return err
	}
	g.IDs, g.Notes = numbers.ids, append(g.Notes, numbers.notes...)

	if g.Edges = files[0].edges; len(files) > 1 {
		g.Edges = hostmem.MakeHuge[edgelist.Edge](total)
	}
	if slices.ContainsFunc(files, func(f *file) bool { return f.weights != nil }) {
		g.Weights = hostmem.MakeHuge[float64](total)
	}
	ends, places := g.Ends, make([]lineIndex, len(files))
	inParallel(len(files), func(k int) {
		f := files[k]
		start := ends[k] - len(f.edges)
		numbers.translate(g.Edges[start:ends[k]], f)
		if g.Weights != nil {
			for i := start + copy(g.Weights[start:], f.weights); i < ends[k]; i++ {
				g.Weights[i] = 1
			}
		}
		places[k] = f.lineIndex
	})
	g.Origin = func(i int) string {
		k, _ := slices.BinarySearch(ends, i+1)
		if k > 0 {
			i -= ends[k-1]
		}
		return places[k].origin(i)
	}
	return nil
}

// arrange sorts, cuts and mirrors the edges, in that order, so that the two ways
// of an edge arrive together.
func (g *Graph) arrange(files []*file, model *file, options Options) error {
	var times []instant
	var twoWay []bool
	for _, f := range files {
		times, twoWay = append(times, f.times...), append(twoWay, f.twoWay...)
	}
	before := func(i int) int { return i } // where edge i was before it was sorted
	if options.Time != "" {
		order, ends := timeOrder(times, g.Ends), g.Ends
		g.List = g.Pick(order)
		g.Ends = ends
		before = func(i int) int { return int(order[i]) }
	}
	g.Undirected = model.direction == listedBothWays
	if len(files) == 1 {
		g.List = g.Cut(options.Increments)
	}
	if err := g.separateRemovals(files, before); err != nil {
		return err
	}
	oneWay := model.direction == directed || model.direction == byEdge && !slices.Contains(twoWay, true)
	if g.Undirected || oneWay && !options.Undirected {
		return nil
	}
	if err := edgelist.CheckSize(0, 2*len(g.Edges)); err != nil {
		return fmt.Errorf("%s: taken both ways, %w", model.path, err)
	}
	switch {
	case !oneWay && !slices.Contains(twoWay, false):
		g.List = g.MirrorButLoops()
	case !options.Undirected:
		g.List = g.MirrorSome(func(i int) bool { return twoWay[before(i)] && g.NotLoop(i) })
		g.Notes = append(g.Notes, model.path+": the types are mixed; only the undirected edges go both ways")
	default:
		g.List = g.Mirror()
	}
	return nil
}
