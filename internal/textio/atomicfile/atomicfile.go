// Package atomicfile writes files that are either whole or not there: a crash
// or a full disk leaves the earlier file as it was.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write fills a temporary file beside path and then renames it to path. An earlier file's mode
// is kept, and a link is followed. A device or pipe, such as /dev/stdout, is written in place.
func Write(path string, fill func(io.Writer) error) error {
	var batch Batch
	defer batch.Discard()
	if err := batch.Add(path, fill); err != nil {
		return err
	}
	return batch.Commit()
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, content []byte) error {
	return Write(path, bytesOf(content))
}

func bytesOf(content []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}
}

// Probe makes path's folder and reports whether Write could create path, so
// that a long run can fail before it starts.
func Probe(path string) error {
	return Describe(path, probe(path))
}

func probe(path string) error {
	if IsDevice(path) {
		return checkDescriptor(path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := createBeside(Target(path))
	if err != nil {
		return err
	}
	_, err = file.WriteString("probe")
	return errors.Join(err, file.Close(), os.Remove(file.Name()))
}

// OpenDevice opens a path for which [IsDevice] is true.
func OpenDevice(path string) (*os.File, error) {
	if err := checkDescriptor(path); err != nil {
		return nil, err
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
}

// createBeside creates a temporary file in target's folder.
func createBeside(target string) (*os.File, error) {
	folder, _ := filepath.Split(target)
	return CreateInPlaceOf(target, folder+".partial-"+rand.Text()[:12])
}

// CreateInPlaceOf creates the new file name, which is to replace target, with the mode that target has.
func CreateInPlaceOf(target, name string) (*os.File, error) {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	earlier, err := os.Stat(target)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return os.OpenFile(name, flags, 0o666)
	case err != nil:
		return nil, err
	case earlier.IsDir():
		return nil, errors.New("it is a folder")
	}
	file, err := os.OpenFile(name, flags, earlier.Mode().Perm())
	if err == nil {
		_ = file.Chmod(earlier.Mode().Perm()) // undoes the umask; some file systems have no modes
	}
	return file, err
}

func buffered(fill func(io.Writer) error) func(io.Writer) error {
	return func(file io.Writer) error {
		buffer := bufio.NewWriterSize(file, 1<<16)
		if err := fill(buffer); err != nil {
			return err
		}
		return buffer.Flush()
	}
}

// Describe names the user's path in place of the temporary one.
func Describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
