package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"

	"github.com/ccasim/ccasim/internal/host/parallel"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// JSON returns a value as it is printed and stored: indented, with a final newline.
func JSON[T any](value T) ([]byte, error) {
	text, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return nil, err
	}
	return append(text, '\n'), nil
}

// Folder gathers files that belong together. [Folder.Save] reports any that could not be made.
type Folder struct {
	path, record string
	files        map[string][]byte      // by path
	charts       map[string]chart.Chart // by name
	listed       inventory
	err          error
}

// NewFolder begins the files of a folder that exists. record is the name of the JSON file that the others belong to.
func NewFolder(path, record string) *Folder {
	return &Folder{path: path, record: record, files: map[string][]byte{}, charts: map[string]chart.Chart{}, listed: inventory{}}
}

// Add adds a file.
func (f *Folder) Add(name string, content []byte) { f.files[filepath.Join(f.path, name)] = content }

// AddCSV adds name.csv.
func (f *Folder) AddCSV(name string, rows [][]string) {
	var table bytes.Buffer
	f.err = cmp.Or(f.err, safecsv.Write(&table, rows))
	f.Add(name+".csv", table.Bytes())
}

// AddChart adds a chart in each format, and returns its data as CSV. [Folder.Save] draws it.
func (f *Folder) AddChart(name string, c chart.Chart) []byte {
	f.charts[name] = c
	return chart.CSV(c)
}

// Save writes all the files, or none. Then it removes any others that came with the record that it replaced.
func (f *Folder) Save() error {
	drawn, err := chart.Screen().AllFiles(f.charts)
	if err := cmp.Or(f.err, err); err != nil {
		return err
	}
	for name, content := range drawn {
		if f.files[filepath.Join(f.path, name)] == nil { // the caller may have a fuller CSV
			f.Add(name, content)
		}
	}
	paths := slices.Collect(maps.Keys(f.files))
	sums := make([]string, len(paths))
	parallel.For(len(paths), func(i int) { sums[i] = checksum(f.files[paths[i]]) })
	for i, path := range paths {
		f.listed[filepath.Base(path)] = sums[i]
	}
	earlier := readInventory(f.path, f.record)
	f.Add(inventoryName(f.record), f.listed.text())
	if err := atomicfile.WriteAll(f.files); err != nil {
		return err
	}
	return earlier.removeAllBut(f.path, f.listed)
}
