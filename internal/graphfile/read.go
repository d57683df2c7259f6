// Package graphfile finds and reads graph files.
package graphfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/ccasim/ccasim/internal/edgelist"
	"github.com/ccasim/ccasim/internal/textfile"
)

// NoWeight, as [Options.Weight], drops a graph's weights.
const NoWeight = "none"

// Options are those of package graph that bear on files.
type Options struct {
	Format, Weight, Time string
	Increments           int
	Undirected           bool
	Stdin                io.Reader
}

// Check refuses options that no file could satisfy.
func (o Options) Check() error {
	if o.Format != "" || o.Weight != "" || o.Time != "" {
		return errors.New("-format, -weight and -time are not supported")
	}
	return nil
}

// Graph is what the files held.
type Graph struct {
	edgelist.List
	Format string   // how they were understood
	Notes  []string // what had to be assumed
}

// Read reads one increment from each path.
func Read(_ context.Context, paths []string, options Options) (Graph, error) {
	var list edgelist.List
	var ids []uint32
	for _, path := range paths {
		text, err := textfile.Read(path, 1<<30)
		if err != nil {
			return Graph{}, err
		}
		for i, line := range bytes.Split(bytes.TrimSpace(text), []byte("\n")) {
			fields := append(bytes.Fields(line), nil, nil)
			from, errFrom := strconv.ParseUint(string(fields[0]), 10, 32)
			to, errTo := strconv.ParseUint(string(fields[1]), 10, 32)
			if errFrom != nil || errTo != nil {
				return Graph{}, fmt.Errorf("%s:%d: want two numbers", path, i+1)
			}
			list.Edges = append(list.Edges, edgelist.Edge{From: uint32(from), To: uint32(to)})
			ids = append(ids, uint32(from), uint32(to))
		}
		list.Ends = append(list.Ends, len(list.Edges))
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	for i, e := range list.Edges {
		from, _ := slices.BinarySearch(ids, e.From)
		to, _ := slices.BinarySearch(ids, e.To)
		list.Edges[i] = edgelist.Edge{From: uint32(from), To: uint32(to)}
	}
	list.IDs = edgelist.SmallNumbers(ids)
	if len(paths) == 1 {
		list = list.Cut(options.Increments)
	}
	if options.Undirected {
		list = list.Mirror()
	}
	return Graph{List: list, Format: "edge list"}, nil
}
