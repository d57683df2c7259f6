// Package graphout writes a stream as files of increments, and describes it.
package graphout

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/graphio/graphfile"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// Path returns the file of increment k, from 1.
func Path(dir string, k int) string { return filepath.Join(dir, fmt.Sprintf("graph_%d.tsv", k)) }

// Write puts the increments in dir as GraphChallenge does: source, target and
// weight, split by tabs. A stream that shrinks is written as GraphBolt's updates.
// It replaces the stream that was there. The notes say
// where the files will not read back as the same stream.
func Write(ctx context.Context, dir string, stream *graph.Stream) (notes []string, err error) {
	w := writer{stream: stream, ids: make([]string, stream.Vertices())}
	unused, changed, named := len(w.ids), 0, false
	for _, e := range stream.Edges() {
		for _, v := range [2]uint32{e.From, e.To} {
			if w.ids[v] != "" {
				continue
			}
			id := stream.ID(int(v))
			safe := safecsv.Field(id)
			if safe != id {
				changed++
			}
			w.ids[v], named = quoted(safe), named || !edgelist.IsInteger(id)
			unused--
		}
	}
	w.header = header(stream, named)
	removed, err := w.replace(ctx, dir)
	if err != nil {
		return nil, err
	}
	for _, n := range []struct {
		count int
		what  string
	}{
		{unused, "vertices with no edge, which the files leave out"},
		{changed, "ids that start as a formula does, and now have an apostrophe first"},
		{removed, "later increments of the stream that was there, now removed"},
	} {
		if n.count > 0 {
			notes = append(notes, n.what+": "+digits.Count(n.count))
		}
	}
	return notes, nil
}

// header returns the line that the files need to be read back rightly, if any.
func header(stream *graph.Stream, named bool) string {
	if stream.Shrinks() && named {
		return graphfile.GraphBoltMark + "\n"
	}
	// Without a header, a column of nothing but large numbers reads as times.
	large := false
	for i := range stream.Edges() {
		large = large || stream.Weight(i) >= 1e8
	}
	if !stream.Shrinks() && (named || large) {
		return "source\ttarget\tweight\n"
	}
	return ""
}

// Paths returns the files that [Write] replaces or removes for a stream of so many
// increments. The later ones of an earlier stream would pass for part of the new.
func Paths(dir string, increments int) (paths []string) {
	for k := 1; ; k++ {
		if _, err := os.Lstat(Path(dir, k)); err != nil && k > increments {
			return paths
		}
		paths = append(paths, Path(dir, k))
	}
}

// replace leaves the earlier stream whole until the new one is on the disk. While the
// files change names the first increment is missing, so a mix of the two never loads.
func (w *writer) replace(ctx context.Context, dir string) (removed int, err error) {
	var batch atomicfile.Batch
	defer batch.Discard()
	increments := w.stream.Increments()
	for k := increments - 1; k >= 0; k-- {
		if err := batch.Add(Path(dir, k+1), func(out io.Writer) error { return w.increment(ctx, out, k) }); err != nil {
			return 0, err
		}
	}
	paths := Paths(dir, increments)
	if len(paths) > 1 && !atomicfile.IsDevice(paths[0]) {
		if err := os.Remove(atomicfile.Target(paths[0])); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return 0, err
		}
	}
	for _, path := range slices.Backward(paths[increments:]) {
		if err := os.Remove(path); err != nil {
			return 0, err
		}
	}
	return len(paths) - increments, batch.Commit()
}

// quoted protects an id that would read as a comment, a blank line or quoted text.
func quoted(id string) string {
	if !strings.ContainsAny(id, `"#%/,;| `) {
		return id
	}
	return `"` + strings.ReplaceAll(id, `"`, `""`) + `"`
}

type writer struct {
	stream *graph.Stream
	ids    []string // as they are written
	header string
}

// increment writes the deletions after the edges. A stream always deletes the oldest copy
// of an edge, so they delete the same copies when they are read back.
func (w *writer) increment(ctx context.Context, out io.Writer, k int) error {
	const batch = 64 << 10
	start, end := w.stream.Increment(k)
	added, deleted := end-start, w.stream.Deleted(k)
	text := []byte(w.header)
	for line := range added + len(deleted) {
		if line < added {
			text = w.appendEdge(text, start+line)
		} else {
			text = append(w.appendEnds(append(text, "d\t"...), int(deleted[line-added])), '\n')
		}
		if len(text) >= batch || line == added+len(deleted)-1 {
			if _, err := out.Write(text); err != nil || ctx.Err() != nil {
				return errors.Join(err, ctx.Err())
			}
			text = text[:0]
		}
	}
	return nil
}

func (w *writer) appendEdge(text []byte, i int) []byte {
	if w.stream.Shrinks() {
		text = append(text, "a\t"...)
	}
	if text = w.appendEnds(text, i); w.stream.Weighted() || !w.stream.Shrinks() {
		text = appendWeight(append(text, '\t'), w.stream.Weight(i))
	}
	return append(text, '\n')
}

func (w *writer) appendEnds(text []byte, i int) []byte {
	e := w.stream.Edges()[i]
	return append(append(append(text, w.ids[e.From]...), '\t'), w.ids[e.To]...)
}

func appendWeight(text []byte, weight float64) []byte {
	if weight == math.Trunc(weight) && math.Abs(weight) < 1e18 {
		return strconv.AppendInt(text, int64(weight), 10)
	}
	return strconv.AppendFloat(text, weight, 'g', -1, 64)
}
