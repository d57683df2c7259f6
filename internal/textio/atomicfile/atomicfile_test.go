package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFailedWriteKeepsTheEarlierFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "result.json")
	if err := WriteBytes(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	failure := errors.New("disk full")
	err := Write(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return failure
	})
	if !errors.Is(err, failure) || !strings.Contains(err.Error(), path) {
		t.Errorf("error is %v", err)
	}
	content, _ := os.ReadFile(path)
	files, _ := os.ReadDir(dir)
	if string(content) != "old" || len(files) != 1 {
		t.Errorf("left %q and %d files", content, len(files))
	}
}

func TestProbe(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "new", "values.tsv")
	if err := Probe(path); err != nil {
		t.Fatal(err)
	}
	if err := WriteBytes(path, nil); err != nil {
		t.Fatal(err)
	}
	for _, bad := range []string{dir, filepath.Join(path, "below-a-file")} {
		if Probe(bad) == nil {
			t.Errorf("Probe(%s) succeeded", bad)
		}
	}
}
