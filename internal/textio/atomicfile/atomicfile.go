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

// Write fills a temporary file beside path and then renames it to path.
// A device or pipe, such as /dev/stdout, is written in place.
func Write(path string, fill func(io.Writer) error) error {
	return Describe(path, write(path, fill))
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, content []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// Probe makes path's folder and reports whether Write could create path, so
// that a long run can fail before it starts.
func Probe(path string) error {
	return Describe(path, probe(path))
}

func write(path string, fill func(io.Writer) error) error {
	if IsDevice(path) {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		return fillAndClose(file, fill)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	file, err := createBeside(path)
	if err != nil {
		return err
	}
	if err = fillAndClose(file, fill); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name()) // the first error is the one to report
	}
	return err
}

func probe(path string) error {
	if IsDevice(path) {
		return nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return errors.New("it is a folder")
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := createBeside(path)
	if err != nil {
		return err
	}
	_, err = file.WriteString("probe")
	return errors.Join(err, file.Close(), os.Remove(file.Name()))
}

// IsDevice reports whether path is a device or a pipe, which is written in place.
func IsDevice(path string) bool {
	if path == "/dev/stdout" || path == "/dev/stderr" {
		return true // even when redirected to a file, which must not be replaced
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// createBeside creates a temporary file in path's folder. It avoids os.CreateTemp, whose files only
// their owner can read.
func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".partial-"+rand.Text()[:12])
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func fillAndClose(file *os.File, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 1<<16)
	err := fill(buffered)
	if err == nil {
		err = buffered.Flush()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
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
