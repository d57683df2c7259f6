package cli

import (
	"errors"
	"os"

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

// tracePaths returns path and, if that holds an earlier file, where the trace is until it ends.
func tracePaths(path string) []string {
	if _, err := os.Stat(path); err != nil || atomicfile.IsDevice(path) {
		return []string{path}
	}
	return []string{path, atomicfile.Target(path) + ".partial"}
}

func createTrace(path string, header traces.Header, stride int64) (*traceFile, error) {
	if err := atomicfile.Probe(path); err != nil {
		return nil, err
	}
	t := &traceFile{device: atomicfile.IsDevice(path)}
	var err error
	switch paths := tracePaths(path); {
	case t.device:
		t.file, err = atomicfile.OpenDevice(path)
	case len(paths) == 1:
		t.file, err = os.Create(atomicfile.Target(path))
	default:
		t.replaces, path = atomicfile.Target(path), paths[1]
		_ = os.Remove(path) // a killed run's, if there is one
		t.file, err = atomicfile.CreateInPlaceOf(t.replaces, path)
	}
	if err != nil {
		return nil, atomicfile.Describe(path, err)
	}
	if t.Writer, err = traces.NewWriter(t.file, header, stride); err != nil {
		t.discard()
		return nil, atomicfile.Describe(path, err)
	}
	return t, nil
}

// Unsampled is 0, since the writer chooses its samples as it goes.
func (t *traceFile) Unsampled() int64 { return 0 }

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
