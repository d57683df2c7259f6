package graphfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// TruePartitionBeside returns the path of the true partition of a graph's files, or "" if there is none.
// That of g.tsv, or of the increments g_1.tsv and on, is named like g_truePartition.tsv.
func TruePartitionBeside(paths []string, areIncrements bool) (string, error) {
	dir, name := filepath.Split(paths[0])
	stem, _ := splitName(name)
	if match := incrementStem.FindStringSubmatch(stem); match != nil && areIncrements {
		stem = match[1]
	}
	_, files, err := listFolder(filepath.Clean(dir))
	files = slices.DeleteFunc(files, func(file string) bool {
		other, extension := splitName(file)
		suffix, ok := strings.CutPrefix(other, stem)
		return !ok || !strings.EqualFold(suffix, "_truePartition") || !isGraphExtension(extension)
	})
	switch {
	case err != nil || len(files) == 0:
		return "", err
	case len(files) > 1:
		return "", fmt.Errorf("%s and %s are both the true partition; name one", filepath.Join(dir, files[0]), files[1])
	}
	return filepath.Join(dir, files[0]), nil
}

// ReadText returns the text of a file that goes with a graph, and so may be compressed as that may.
func ReadText(path string) (string, error) {
	const mostBytes = 1 << 30
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	var text []byte
	plain, err := decompress(file)
	if err == nil {
		defer plain.Close()
		text, err = io.ReadAll(io.LimitReader(plain, mostBytes+1))
	}
	if len(text) > mostBytes {
		err = errors.New("the file is larger than the limit of 1 GiB")
	}
	if err == nil {
		text, err = textfile.Decode(text)
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, explainDamage(err))
	}
	return string(text), nil
}
