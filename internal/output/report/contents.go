package report

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Contents says what a command may write in its folder, so that a clash can be found before the work.
type Contents struct {
	Record string   // the JSON file that the others belong to
	Others []string // names, or patterns for [fs.Glob]
}

// Figures returns the names of some figures in every format.
func Figures(figures ...string) (names []string) {
	for _, figure := range figures {
		names = append(names, figure+".png", figure+".svg", figure+".pdf", figure+".csv")
	}
	return names
}

// Paths returns all that saving in folder may replace or remove. A pattern stands for the files that are there.
func (c Contents) Paths(folder string) []string {
	names := slices.AppendSeq([]string{c.Record, inventoryName(c.Record)}, maps.Keys(readInventory(folder, c.Record)))
	for _, name := range c.Others {
		matches := []string{name}
		if strings.ContainsAny(name, "*[") {
			matches, _ = fs.Glob(os.DirFS(folder), name) // only a malformed pattern fails
		}
		names = append(names, matches...)
	}
	slices.Sort(names)
	names = slices.Compact(names)
	for i, name := range names {
		names[i] = filepath.Join(folder, name)
	}
	return names
}
