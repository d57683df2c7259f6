package graphfile

import (
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
)

func TestAGraphTooLargeForTheHostIsRefusedAsItIsRead(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(48 << 20))
	for format, line := range map[string]string{"edges": "1 2\n", "adjacency": "1" + strings.Repeat(" 2", 1000) + "\n"} {
		part := gzipped(strings.Repeat(line, 1<<20/len(line)))
		packed := strings.NewReader(strings.Repeat(part, 100))
		_, err := Read(t.Context(), []string{Stdin}, Options{Format: format, Stdin: packed})
		if err == nil || !strings.HasPrefix(err.Error(), "stdin: the graph is too large") || packed.Len() < int(packed.Size())/2 {
			t.Errorf("%s: the error is %v, with %d of %d bytes left", format, err, packed.Len(), packed.Size())
		}
	}
}

func TestLDBCVerticesCountTowardsTheLimit(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(48 << 20))
	dir := writeFiles(t, "g.e", "1 2\n", "g.v", strings.Repeat("1\n", 1<<20))
	if _, err := Read(t.Context(), []string{filepath.Join(dir, "g.e")}, Options{}); err == nil || !strings.Contains(err.Error(), "g.v: the graph is too large") {
		t.Errorf("the error is %v", err)
	}
}
