package report

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestInventoryFormat1(t *testing.T) {
	const ofEmpty = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855  "
	folder := filepath.Join(t.TempDir(), "out")
	err := os.Mkdir(folder, 0o777)
	for name, text := range map[string]string{
		".r.json.sha256": "# ccasim files, format 1\n" + ofEmpty + "stale\n" + ofEmpty + "edited\n" + ofEmpty + "../outside\n",
		"stale":          "", "edited": "by hand", "../outside": "", "unlisted": "",
	} {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	if err := errors.Join(err, NewFolder(folder, "r.json").Save()); err != nil {
		t.Fatal(err)
	}
	for name, kept := range map[string]bool{"stale": false, "edited": true, "../outside": true, "unlisted": true} {
		if _, err := os.Stat(filepath.Join(folder, name)); (err == nil) != kept {
			t.Errorf("%s: got %v; kept should be %v", name, err, kept)
		}
	}
}
