// Package challenge knows the Streaming Graph Challenge's block-model streams:
// their short names, their files and where they are published.
package challenge

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Increments is the number of files in a stream.
const Increments = 10

// Stream is one of the published streams.
type Stream struct {
	Name     string // such as "snowball50k"
	Vertices int
	Snowball bool // else edge-sampled
}

// All returns every stream.
func All() []Stream {
	var all []Stream
	for _, sampling := range []string{"snowball", "edge"} {
		for _, vertices := range []int{500, 1000, 5000, 20_000, 50_000, 500_000} {
			size := strconv.Itoa(vertices)
			if thousands, round := strings.CutSuffix(size, "000"); round {
				size = thousands + "k"
			}
			all = append(all, Stream{sampling + size, vertices, sampling == "snowball"})
		}
	}
	return all
}

// Names returns the name of every stream.
func Names() []string {
	var names []string
	for _, s := range All() {
		names = append(names, s.Name)
	}
	return names
}

// Lookup returns the stream of that name.
func Lookup(name string) (Stream, bool) {
	for _, s := range All() {
		if s.Name == name {
			return s, true
		}
	}
	return Stream{}, false
}

// Named is [Lookup] for a graph that a user gives, which as a path would be path. The names of 500 and
// 20,000 vertices yield to a file or folder there, which is what they meant in earlier releases.
func Named(spec, path string) (Stream, bool) {
	s, ok := Lookup(spec)
	if s.Vertices == 500 || s.Vertices == 20_000 {
		if _, err := os.Stat(path); err == nil {
			return Stream{}, false
		}
	}
	return s, ok
}

// File returns the published name of increment k, from 1.
func (s Stream) File(k int) string { return fmt.Sprintf("%s_%d.tsv", s.prefix(), k) }

// TruePartition returns the published name of the file that has each vertex's block.
func (s Stream) TruePartition() string { return s.prefix() + "_truePartition.tsv" }

func (s Stream) prefix() string {
	sampling := "edgeSample"
	if s.Snowball {
		sampling = "snowball"
	}
	return fmt.Sprintf("simulated_blockmodel_graph_%d_nodes_%s", s.Vertices, sampling)
}

// StandIn returns the generator that takes the stream's place when its files are absent.
func (s Stream) StandIn() string {
	sampling := "edge"
	if s.Snowball {
		sampling = "snowball"
	}
	return fmt.Sprintf("sbm:vertices=%d,sampling=%s", s.Vertices, sampling)
}

// Fetchable reports whether the stream is small enough to be in GraphChallenge's repository.
func (s Stream) Fetchable() bool { return s.Vertices <= 50_000 }

// Advice says how to get the stream's files into dir.
func (s Stream) Advice(dir string) string {
	if s.Fetchable() {
		return fmt.Sprintf("\"ccasim fetch %s\" downloads the real files", s.Name)
	}
	if dir == "" {
		dir = "the -data folder"
	}
	return fmt.Sprintf("GraphChallenge publishes the real files at https://graphchallenge.mit.edu/data-sets; "+
		"put %s to _%d.tsv in %s", s.File(1), Increments, dir)
}

// Find returns the paths of the stream's files in dir, which may be compressed,
// or nil if there are none. It is an error to have only some.
func (s Stream) Find(dir string) ([]string, error) {
	if dir == "" {
		return nil, nil
	}
	var paths, missing []string
	for k := 1; k <= Increments; k++ {
		switch path, err := findFile(filepath.Join(dir, s.File(k))); {
		case err != nil:
			return nil, err
		case path == "":
			missing = append(missing, s.File(k))
		default:
			paths = append(paths, path)
		}
	}
	if len(paths) > 0 && len(missing) > 0 {
		return nil, fmt.Errorf("%s has only %d of the %d files of %s: %s is missing; %s",
			dir, len(paths), Increments, s.Name, missing[0], s.Advice(dir))
	}
	return paths, nil
}

func findFile(path string) (string, error) {
	for _, suffix := range []string{"", ".gz", ".bz2", ".zst"} {
		if _, err := os.Stat(path + suffix); !errors.Is(err, fs.ErrNotExist) {
			return path + suffix, err
		}
	}
	return "", nil
}
