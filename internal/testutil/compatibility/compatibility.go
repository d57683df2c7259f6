// Package compatibility is for tests that hold a release to the names and formats that earlier ones gave out.
package compatibility

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// Recording reports whether tests have been asked, by CCASIM_RECORD=1, to write their records.
func Recording() bool { return os.Getenv("CCASIM_RECORD") == "1" }

// Keep fails unless the lines are those recorded in a file. With CCASIM_RECORD=1
// it records new lines. Nothing removes one: that would be a break.
func Keep(t *testing.T, path string, lines []string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range missing(recorded, lines) {
		t.Errorf("a promise in %s is broken: %s", path, line)
	}
	added := missing(lines, recorded)
	if !Recording() {
		for _, line := range added {
			t.Errorf("not yet in %s; to promise it for good, test with CCASIM_RECORD=1: %s", path, line)
		}
		return
	}
	all := slices.Compact(slices.Sorted(slices.Values(append(recorded, added...))))
	if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
}

func missing(lines, from []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(from, line) })
}
