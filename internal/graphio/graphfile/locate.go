package graphfile

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Locate returns a short name for spec, and its files in order. spec is a file,
// a prefix of increments, or a folder that holds one stream. otherSpecs are
// offered if it is none of these.
func Locate(spec string, otherSpecs []string) (name string, paths []string, err error) {
	if spec == Stdin {
		return "stdin", []string{Stdin}, nil
	}
	info, statErr := os.Stat(spec)
	if statErr == nil && !info.IsDir() {
		stem, _ := splitName(filepath.Base(spec))
		return safeName(stem), []string{spec}, nil
	}
	if statErr == nil {
		return locateInFolder(spec)
	}
	if !errors.Is(statErr, fs.ErrNotExist) {
		return "", nil, statErr
	}
	dir, prefix := filepath.Split(spec)
	streams, files, _ := listFolder(filepath.Clean(dir)) // a folder that is not there has no streams
	for _, prefix := range []string{prefix, strings.TrimSuffix(prefix, "_")} {
		if found := streams[prefix]; found != nil {
			paths, err = found.inOrder(dir, prefix)
			return safeName(prefix), paths, err
		}
	}
	choices := slices.Concat(slices.Sorted(maps.Keys(streams)), files)
	if dir == "" {
		choices = append(otherSpecs, choices...)
	}
	hint := ""
	if nearest, ok := suggest.Nearest(prefix, choices); ok {
		hint = fmt.Sprintf("; did you mean %q?", dir+nearest)
	}
	return "", nil, fmt.Errorf("%s: no such file, folder, prefix of increments, graph name or generator%s", spec, hint)
}

func locateInFolder(dir string) (name string, paths []string, err error) {
	streams, _, err := listFolder(dir)
	if err != nil {
		return "", nil, err
	}
	// A lone file such as results_2024.csv is not a stream.
	maps.DeleteFunc(streams, func(_ string, n numbered) bool { return len(n) == 1 && n[0] == nil && n[1] == nil })
	prefixes := slices.Sorted(maps.Keys(streams))
	if len(prefixes) == 0 {
		// "run" may be both a folder of results and the prefix of run_1.tsv.
		parent, prefix := filepath.Split(filepath.Clean(dir))
		if beside, _, _ := listFolder(filepath.Clean(parent)); beside[prefix] != nil {
			paths, err = beside[prefix].inOrder(parent, prefix)
			return safeName(prefix), paths, err
		}
		return "", nil, fmt.Errorf("%s: the folder has no stream, whose files are named like graph_1.tsv, graph_2.tsv; for one file, give its name", dir)
	}
	if len(prefixes) > 1 {
		return "", nil, fmt.Errorf("%s: the folder has %d streams; give the prefix of one, such as %s or %s",
			dir, len(prefixes), filepath.Join(dir, prefixes[0]), filepath.Join(dir, prefixes[1]))
	}
	paths, err = streams[prefixes[0]].inOrder(dir, prefixes[0])
	if absolute, absErr := filepath.Abs(dir); absErr == nil {
		dir = absolute
	}
	return safeName(filepath.Base(dir)), paths, err
}

// numbered holds the names of a stream's files, by increment.
type numbered map[int][]string

var incrementStem = regexp.MustCompile(`^(.+)_([0-9]{1,9})$`)

// listFolder returns the streams in dir by prefix, and the names of all its files.
func listFolder(dir string) (streams map[string]numbered, files []string, err error) {
	entries, err := os.ReadDir(dir)
	streams = map[string]numbered{}
	for _, entry := range entries {
		if entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		files = append(files, entry.Name())
		stem, extension := splitName(entry.Name())
		match := incrementStem.FindStringSubmatch(stem)
		if match == nil || !isGraphExtension(extension) || strings.Contains(strings.ToLower(stem), "truepartition") {
			continue
		}
		if streams[match[1]] == nil {
			streams[match[1]] = numbered{}
		}
		k, _ := strconv.Atoi(match[2])
		streams[match[1]][k] = append(streams[match[1]][k], entry.Name())
	}
	return streams, files, err
}

// inOrder returns the paths of the increments, which count from 0 or 1 without a gap.
func (n numbered) inOrder(dir, prefix string) ([]string, error) {
	var paths []string
	numbers := slices.Sorted(maps.Keys(n))
	for i, k := range numbers {
		path := filepath.Join(dir, n[k][0])
		if want := min(numbers[0], 1) + i; k != want {
			_, extension := splitName(n[k][0])
			return nil, fmt.Errorf("%s_%d%s: increment %d is missing, though %s is there",
				filepath.Join(dir, prefix), want, extension, want, n[k][0])
		}
		if len(n[k]) > 1 {
			return nil, fmt.Errorf("%s and %s are both increment %d; move one away", path, n[k][1], k)
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// splitName parts a file's name from its extension, in lower case, and drops that of a compressor.
func splitName(name string) (stem, extension string) {
	extension = filepath.Ext(name)
	stem, extension = strings.TrimSuffix(name, extension), strings.ToLower(extension)
	if slices.Contains([]string{".gz", ".bz2", ".zst", ".zstd"}, extension) {
		return splitName(stem)
	}
	if stem == "out" && extension != "" && !isGraphExtension(extension) {
		return name[len("out."):], "" // KONECT names its files out.NAME
	}
	return stem, extension
}

func isGraphExtension(extension string) bool {
	return slices.Contains([]string{"", ".tsv", ".csv", ".txt", ".tab", ".dat", ".el", ".wel", ".edges", ".edgelist",
		".konect", ".mtx", ".mm", ".mmio", ".graph", ".metis", ".gr", ".dimacs", ".seq", ".stream"}, extension)
}

// safeName keeps what is harmless in the name of a folder on any system.
func safeName(name string) string {
	name = strings.Trim(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}, name), "._-")
	if name == "" {
		return "graph"
	}
	return name
}
