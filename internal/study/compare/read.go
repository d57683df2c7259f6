package compare

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/streaming"
)

// saved is a result, and where it came from.
type saved struct {
	*streaming.Result
	name, file string
}

// Read compares one or more results, each given as a run's folder or as a file.
func Read(paths []string) (*Comparison, error) {
	results := make([]saved, len(paths))
	for i, path := range paths {
		file, err := resultFile(path)
		if err != nil {
			return nil, err
		}
		result, err := readResult(file)
		if err != nil {
			return nil, err
		}
		results[i] = saved{Result: result, file: file}
	}
	nameRuns(results)
	return newComparison(results), nil
}

func resultFile(path string) (string, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("%s: there is no such file or folder", path)
	} else if err != nil || !info.IsDir() {
		return path, err
	}
	record := report.RunContents().Record
	file := filepath.Join(path, record)
	if _, err := os.Stat(file); errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("%s has no %s; give a run's folder, or one of a sweep's files, such as runs/000001.json", path, record)
	}
	return file, nil
}

func readResult(path string) (*streaming.Result, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	result, err := streaming.ReadResult(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if result.App == "" || result.Increments == nil { // other commands' records have a format too
		return nil, fmt.Errorf("%s is not the result of a run: it has no application or no increments", path)
	}
	return result, nil
}

// nameRuns names each run by its file or folder, with as much of the path as tells it from the others.
func nameRuns(results []saved) {
	paths := make([][]string, len(results))
	for i, s := range results {
		path := filepath.Clean(s.file)
		if filepath.Base(path) == report.RunContents().Record && filepath.Dir(path) != "." {
			path = filepath.Dir(path)
		}
		paths[i] = strings.Split(filepath.ToSlash(strings.TrimSuffix(path, ".json")), "/")
	}
	tail := func(path []string, length int) string { return strings.Join(path[max(len(path)-length, 0):], "/") }
	for i, path := range paths {
		length := 1
		clashes := func(other []string) bool {
			return !slices.Equal(other, path) && tail(other, length) == tail(path, length)
		}
		for slices.ContainsFunc(paths, clashes) {
			length++
		}
		results[i].name = tail(path, length)
		if slices.ContainsFunc(paths[:i], func(other []string) bool { return slices.Equal(other, path) }) {
			results[i].name += fmt.Sprintf(" (%d)", i+1)
		}
	}
}
