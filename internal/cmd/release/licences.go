package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// licences joins the licence files of some modules, given as lines of a name and a folder.
func licences(modules string) (notices []byte, err error) {
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(modules))) {
		name, folder, ok := strings.Cut(strings.TrimSpace(line), " ")
		if !ok {
			continue
		}
		files, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			if upper := strings.ToUpper(file.Name()); file.IsDir() || !strings.HasPrefix(upper, "LICEN") && !strings.HasPrefix(upper, "COPYING") {
				continue
			}
			text, err := os.ReadFile(filepath.Join(folder, file.Name()))
			if err != nil {
				return nil, err
			}
			notices = fmt.Appendf(notices, "== %s, %s\n\n%s\n", name, file.Name(), text)
		}
	}
	return notices, nil
}
