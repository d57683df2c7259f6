// Package shareddata finds, for tests, the public data sets and expected results
// that are kept outside the repository.
package shareddata

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns a slash-separated name under $CCASIM_SHARED. Without that
// variable it skips the test.
func Path(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("CCASIM_SHARED")
	if root == "" {
		t.Skipf("needs %s: set CCASIM_SHARED to the folder that holds it", name)
	}
	return filepath.Join(root, filepath.FromSlash(name))
}
