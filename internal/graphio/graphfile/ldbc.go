package graphfile

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// LDBC Graphalytics gives a graph as NAME.e, with the edges, NAME.v, with every vertex, and NAME.properties.

// readLDBCFiles reads what lies beside a file of edges that is named NAME.e.
func (f *file) readLDBCFiles(ctx context.Context) error {
	name := filepath.Base(f.path)
	stem, extension := splitName(name)
	if extension != ".e" {
		return nil
	}
	base, compressed := filepath.Join(filepath.Dir(f.path), stem), name[len(stem)+len(extension):]
	properties, _ := os.ReadFile(base + ".properties") // it is optional
	if !f.options.Undirected && regexp.MustCompile(`(?m)^[^#\n]*\.directed\s*=\s*false`).Match(properties) {
		f.note(0, "%s.properties says that the graph is undirected; -undirected inserts each edge both ways", stem)
	}
	for _, path := range []string{base + ".v" + compressed, base + ".v"} {
		list := &file{lineIndex: lineIndex{path: path}, keys: f.keys, held: f.held}
		err := list.open(ctx, list.readVertices)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		f.keys, f.listed = list.keys, list.listed
		f.description += ", with the vertices of " + filepath.Base(path)
		return err
	}
	return nil
}

// readVertices reads an id from the start of each line.
func (f *file) readVertices() error {
	for text, ok := f.lines.Next(); ok; text, ok = f.lines.Next() {
		if isBlank(text) || isComment(text) {
			continue
		}
		id := string(trim(text))
		if end := strings.IndexAny(id, separators); end >= 0 {
			id = id[:end]
		}
		if !edgelist.IsInteger(id) {
			return f.errorf("%s is not a whole number; a .v file beside a .e file lists its vertices, so move any other away", quote(text))
		}
		key, err := f.key([]byte(id))
		if err != nil {
			return err
		}
		if f.listed = append(f.listed, key); len(f.listed) > edgelist.MaxVertices {
			return f.errorf("%w", edgelist.CheckSize(len(f.listed), 0))
		}
	}
	return nil
}
