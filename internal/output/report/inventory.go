package report

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// inventoryHeading starts an inventory, and gives the version of its format.
const inventoryHeading = "# ccasim files, format 1\n"

// inventory is the SHA-256 of each file that was written with one record, such as
// result.json, by name. It tells the files of an earlier run from the user's own.
type inventory map[string]string

func inventoryName(record string) string { return "." + record + ".sha256" }

// readInventory returns an empty inventory if the folder has none that can be read.
func readInventory(folder, record string) inventory {
	text, _ := os.ReadFile(filepath.Join(folder, inventoryName(record)))
	listed := inventory{}
	if rows, ok := strings.CutPrefix(string(text), inventoryHeading); ok {
		for row := range strings.Lines(rows) {
			if sum, name, ok := strings.Cut(strings.TrimSpace(row), "  "); ok && name == filepath.Base(name) {
				listed[name] = sum
			}
		}
	}
	return listed
}

// text is as sha256sum writes it.
func (v inventory) text() []byte {
	text := []byte(inventoryHeading)
	for _, name := range slices.Sorted(maps.Keys(v)) {
		text = fmt.Appendf(text, "%s  %s\n", v[name], name)
	}
	return text
}

// removeAllBut removes the files that are not in the newer inventory, unless they have been changed since.
func (v inventory) removeAllBut(folder string, newer inventory) error {
	var errs []error
	for name, sum := range v {
		if path := filepath.Join(folder, name); newer[name] == "" && holds(path, sum) {
			errs = append(errs, os.Remove(path))
		}
	}
	return errors.Join(errs...)
}

func checksum(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// holds reports whether path is a plain file with that checksum.
func holds(path, sum string) bool { return sum != "" && fileChecksum(path) == sum }

// fileChecksum returns "" for anything but a plain file that can be read.
func fileChecksum(path string) string {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
