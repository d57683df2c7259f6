package atomicfile

import (
	"cmp"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/ccasim/ccasim/internal/host/parallel"
)

// Batch is files that belong together. None is replaced until all are on the
// disk, so a failure leaves no mix of old and new. Defer [Batch.Discard].
type Batch struct{ pending []staged }

type staged struct{ temporary, path, target string }

// Add fills a temporary file for path. A device is written at once.
func (b *Batch) Add(path string, fill func(io.Writer) error) error {
	return b.add(path, buffered(fill))
}

func (b *Batch) add(path string, fill func(io.Writer) error) error {
	file, err := b.create(path)
	if err == nil {
		err = cmp.Or(fill(file), file.Close())
	}
	return Describe(path, err)
}

func (b *Batch) create(path string) (*os.File, error) {
	if IsDevice(path) {
		return OpenDevice(path)
	}
	target := Target(path)
	file, err := createBeside(target)
	if err == nil {
		b.pending = append(b.pending, staged{file.Name(), path, target})
	}
	return file, err
}

// Commit gives the files their names, in the order in which they were added.
func (b *Batch) Commit() error {
	for ; len(b.pending) > 0; b.pending = b.pending[1:] {
		if err := os.Rename(b.pending[0].temporary, b.pending[0].target); err != nil {
			return Describe(b.pending[0].path, err)
		}
	}
	return nil
}

// Discard removes the files that were not committed.
func (b *Batch) Discard() {
	for _, file := range b.pending {
		_ = os.Remove(file.temporary)
	}
	b.pending = nil
}

// WriteAll writes files, given by path, as a [Batch] does, but several at a time: most of the time is spent waiting for the disk.
func WriteAll(files map[string][]byte) error {
	paths := slices.Sorted(maps.Keys(files))
	batches, errs := make([]Batch, len(paths)), make([]error, len(paths))
	defer func() {
		for i := range batches {
			batches[i].Discard()
		}
	}()
	parallel.For(len(paths), func(i int) { errs[i] = batches[i].add(paths[i], bytesOf(files[paths[i]])) })
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	parallel.For(len(paths), func(i int) { errs[i] = batches[i].Commit() })
	return cmp.Or(errs...)
}
