// Package truth finds the true partition of a graph, against which a found one is scored.
package truth

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/graphio/graphfile"
	"github.com/ccasim/ccasim/internal/graphio/graphgen"
	"github.com/ccasim/ccasim/internal/graphio/partition"
)

// None, given in place of a file, turns scoring off.
const None = "none"

// Partition is a true partition. The zero value is none.
type Partition struct {
	BlockOf []int  // by vertex index
	Path    string // empty for a generator's own
}

// Name returns what a result calls it: the file's name without its folder, "generator", or "".
func (p Partition) Name() string {
	switch {
	case p.BlockOf == nil:
		return ""
	case p.Path == "":
		return "generator"
	}
	return filepath.Base(p.Path)
}

// Load reads the given file. With none given it returns the graph's own true partition, if that has
// one. The stream is what [graph.Open] made of spec and dataDir.
func Load(ctx context.Context, given, spec, dataDir string, stream *graph.Stream) (Partition, error) {
	switch {
	case given == None:
		return Partition{}, nil
	case given != "":
		return read(given, stream)
	case stream.Generated():
		return generate(ctx, spec)
	}
	path, err := beside(spec, dataDir)
	if err != nil || path == "" {
		return Partition{}, err
	}
	p, err := read(path, stream)
	if err != nil {
		return p, fmt.Errorf("%w; to run without this true partition, give %q as the true partition", err, None)
	}
	return p, nil
}

func read(path string, stream *graph.Stream) (Partition, error) {
	text, err := graphfile.ReadText(path)
	if err != nil {
		return Partition{}, err
	}
	p, err := partition.Parse(path, text, stream)
	return Partition{p.BlockOf, path}, err
}

func generate(ctx context.Context, spec string) (Partition, error) {
	if named, ok := challenge.Named(spec, spec); ok {
		spec = named.StandIn()
	}
	generator, err := graphgen.Parse(spec)
	if err != nil || generator.Blocks == nil {
		return Partition{}, err
	}
	blocks, err := generator.Blocks(ctx)
	return Partition{BlockOf: blocks}, err
}

func beside(spec, dataDir string) (path string, err error) {
	var paths []string
	if named, ok := challenge.Named(spec, spec); ok {
		paths, err = named.Find(dataDir)
	} else if spec != graphfile.Stdin {
		_, paths, err = graphfile.Locate(spec, nil)
	}
	if err != nil || len(paths) == 0 {
		return "", err
	}
	return graphfile.TruePartitionBeside(paths, paths[0] != spec)
}
