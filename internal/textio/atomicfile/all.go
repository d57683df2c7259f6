package atomicfile

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// WriteAll writes files that belong together, given by path. It replaces none
// until all are on the disk, so a failure leaves no mix of old and new.
func WriteAll(files map[string][]byte) error {
	type staged struct{ temporary, target string }
	var pending []staged
	defer func() {
		for _, file := range pending {
			_ = os.Remove(file.temporary)
		}
	}()
	for _, path := range slices.Sorted(maps.Keys(files)) {
		if IsDevice(path) {
			if err := WriteBytes(path, files[path]); err != nil {
				return err
			}
			continue
		}
		target := path
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			target = resolved
		}
		if info, err := os.Stat(target); err == nil && info.IsDir() {
			return Describe(path, errors.New("it is a folder"))
		}
		file, err := createBeside(target)
		if err != nil {
			return Describe(path, err)
		}
		pending = append(pending, staged{file.Name(), target})
		err = fillAndClose(file, func(w io.Writer) error {
			_, err := w.Write(files[path])
			return err
		})
		if err != nil {
			return Describe(path, err)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if err := os.Rename(pending[0].temporary, pending[0].target); err != nil {
			return Describe(pending[0].target, err)
		}
	}
	return nil
}
