package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"path/filepath"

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
	path  string
	files map[string][]byte // by path
	// superseded are paths at which an earlier run's files must not stay.
	superseded []string
	err        error
}

// NewFolder begins the files of a folder that exists.
func NewFolder(path string) *Folder { return &Folder{path: path, files: map[string][]byte{}} }

// Add adds a file.
func (f *Folder) Add(name string, content []byte) { f.files[filepath.Join(f.path, name)] = content }

// AddCSV adds name.csv.
func (f *Folder) AddCSV(name string, rows [][]string) {
	var table bytes.Buffer
	f.err = cmp.Or(f.err, safecsv.Write(&table, rows))
	f.Add(name+".csv", table.Bytes())
}

// AddChart adds a chart in each format, and returns its data as CSV.
func (f *Folder) AddChart(name string, c chart.Chart) []byte {
	base := filepath.Join(f.path, name)
	drawn, err := chart.Files(base, c)
	f.err = cmp.Or(f.err, err)
	maps.Copy(f.files, drawn)
	return drawn[base+".csv"]
}

// Save writes all the files, or none.
func (f *Folder) Save() error {
	if f.err != nil {
		return f.err
	}
	if err := atomicfile.WriteAll(f.files); err != nil {
		return err
	}
	return removeStale(f.superseded, f.files)
}
