package placement

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/partition"
	"github.com/ccasim/ccasim/internal/textio/columns"
	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// File is the text of a file of cells or of blocks. What it means depends on the graph and the chip.
type File struct{ path, text string }

// Load reads a file. It returns nil for an empty path.
func Load(path string) (*File, error) {
	const mostBytes = 1 << 31
	if path == "" {
		return nil, nil
	}
	text, err := textfile.Read(path, mostBytes)
	if err != nil {
		return nil, err
	}
	return &File{path, string(text)}, nil
}

// Digest identifies the text.
func (f *File) Digest() string { return fmt.Sprintf("%x", sha256.Sum256([]byte(f.text))) }

func (f *File) name() string {
	if f == nil {
		return ""
	}
	return filepath.Base(f.path)
}

// Files are those of -place and -place-blocks. Either may be nil.
type Files struct{ Cells, Blocks *File }

// Names returns the files' names for a result, without their folders.
func (f Files) Names() (cells, blocks string) { return f.Cells.name(), f.Blocks.name() }

// Moves returns the cells that the files give, by vertex index. The file of cells has the last word.
func (f Files) Moves(stream *graph.Stream, chip configs.Chip) (moves map[int]int, err error) {
	moves = map[int]int{}
	if f.Blocks != nil {
		err = f.Blocks.readBlocks(stream, chip, moves)
	}
	if f.Cells != nil && err == nil {
		err = f.Cells.readCells(stream, chip, moves)
	}
	return moves, err
}

func cellColumns() []columns.Column { return []columns.Column{partition.VertexColumn(), {"cell"}} }

func (f *File) readCells(stream *graph.Stream, chip configs.Chip, moves map[int]int) error {
	if !columns.HasHeading(f.text, cellColumns()) { // without it, a partition would pass for cells
		return fmt.Errorf("%s:1: a file of cells needs a heading with the columns vertex and cell; a partition goes to -place-blocks", f.path)
	}
	listed := partition.NewRoll(stream)
	return columns.Read(f.path, f.text, cellColumns(), func(row columns.Row) error {
		vertex, err := listed.Add(row.Fields[0], row.Line)
		if err != nil {
			return err
		}
		id, ok := partition.WholeNumber(row.Fields[1])
		if !ok || id >= chip.Cells() {
			return fmt.Errorf("the cell is %.40q; on a %d×%d chip it must be a whole number from 0 to %d", row.Fields[1], chip.Width, chip.Height, chip.Cells()-1)
		}
		moves[vertex] = id
		return nil
	})
}

func (f *File) readBlocks(stream *graph.Stream, chip configs.Chip, moves map[int]int) error {
	p, err := partition.Parse(f.path, f.text, stream)
	switch {
	case err != nil && columns.HasHeading(f.text, cellColumns()):
		return fmt.Errorf("%w; a file of cells goes to -place", err)
	case err != nil:
		return err
	case p.Blocks > chip.Cells():
		return fmt.Errorf("%s: each of the %d blocks needs a cell of its own, and the chip has %d", f.path, p.Blocks, chip.Cells())
	}
	for vertex, id := range layOut(p, chip) {
		moves[vertex] = id
	}
	return nil
}
