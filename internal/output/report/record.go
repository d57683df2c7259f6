package report

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/ccasim/ccasim/internal/output/chart"
)

// ReadRecord reads the JSON file that a folder's other files belong to, if its format is from 1 to newest.
// Keys that the file lacks keep their values in record.
func ReadRecord[T any](path string, newest int, record *T) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var head struct{ Format int }
	if err = json.Unmarshal(text, &head); err == nil && (head.Format < 1 || head.Format > newest) {
		return fmt.Errorf("%s has format %d; this release reads format %d", path, head.Format, newest)
	} else if err == nil {
		err = json.Unmarshal(text, record)
	}
	if err != nil {
		return fmt.Errorf("%s is damaged: %w", path, err)
	}
	return nil
}

// ChartsOf returns the charts that add would put in a folder, by name.
func ChartsOf(add func(*Folder)) map[string]chart.Chart {
	folder := NewFolder("", "")
	add(folder)
	return folder.charts
}
