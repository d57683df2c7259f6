package cli

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/traces"
)

// traceFile is a trace on its way to the disk. It cannot use package atomicfile,
// because what a killed run wrote must stay where it can be found. So it is written
// in place, or, if that would destroy an earlier file, as FILE.partial until it ends.
type traceFile struct {
	*traces.Writer
	file     *os.File
	replaces string // the earlier file, if there is one
	device   bool
}

func createTrace(path string, header traces.Header, stride int64) (*traceFile, error) {
	if err := atomicfile.Probe(path); err != nil {
		return nil, err
	}
	t := &traceFile{device: atomicfile.IsDevice(path)}
	mode := os.O_CREATE | os.O_TRUNC
	if t.device {
		mode = os.O_APPEND
	} else if earlier, err := filepath.EvalSymlinks(path); err == nil {
		t.replaces, path = earlier, earlier+".partial"
	}
	var err error
	if t.file, err = os.OpenFile(path, os.O_WRONLY|mode, 0o666); err != nil {
		return nil, atomicfile.Describe(path, err)
	}
	if t.Writer, err = traces.NewWriter(t.file, header, stride); err != nil {
		t.discard()
		return nil, atomicfile.Describe(path, err)
	}
	return t, nil
}

// finish leaves what it could write, even if it fails.
func (t *traceFile) finish() error {
	err := errors.Join(t.Close(), t.file.Close())
	if err == nil && t.replaces != "" {
		err = os.Rename(t.file.Name(), t.replaces)
	}
	return atomicfile.Describe(t.file.Name(), err)
}

func (t *traceFile) discard() {
	if _ = t.file.Close(); !t.device {
		_ = os.Remove(t.file.Name())
	}
}

// sameFile reports whether two paths name one file, which need not exist.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	absoluteA, errA := filepath.Abs(a)
	absoluteB, errB := filepath.Abs(b)
	return errA == nil && errB == nil && absoluteA == absoluteB
}
