package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestWriteAllReplacesAllOrNone(t *testing.T) {
	folder := t.TempDir()
	first, second := filepath.Join(folder, "a"), filepath.Join(folder, "b")
	if err := WriteAll(map[string][]byte{first: []byte("old"), second: []byte("old")}); err != nil {
		t.Fatal(err)
	}
	bad := filepath.Join(folder, "missing", "c")
	err := WriteAll(map[string][]byte{first: []byte("new"), second: []byte("new"), bad: nil})
	if err == nil || !strings.Contains(err.Error(), bad) {
		t.Errorf("got %v, want an error that names %s", err, bad)
	}
	for _, path := range []string{first, second} {
		if content, _ := os.ReadFile(path); string(content) != "old" {
			t.Errorf("%s holds %q", path, content)
		}
	}
	if entries, _ := os.ReadDir(folder); len(entries) != 2 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestReplacingKeepsTheMode(t *testing.T) {
	for _, mode := range []os.FileMode{0o600, 0o666} {
		path := filepath.Join(t.TempDir(), "a")
		if err := errors.Join(os.WriteFile(path, nil, mode), os.Chmod(path, mode), WriteBytes(path, []byte("new"))); err != nil {
			t.Fatal(err)
		}
		if info, err := os.Stat(path); err != nil || runtime.GOOS != "windows" && info.Mode() != mode {
			t.Errorf("got %v, %v; want the mode %v", info, err, mode)
		}
	}
}
