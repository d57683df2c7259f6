// Package partition reads which block each vertex of a graph is in, as METIS and GraphChallenge write it.
package partition

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/textio/columns"
)

// Partition gives every vertex a block.
type Partition struct {
	// BlockOf is by vertex index. Blocks count from 0, in the order of the file's own numbers, and none is empty.
	BlockOf []int
	Blocks  int
}

// VertexColumn is the headings that a table may give to its vertices.
func VertexColumn() columns.Column { return columns.Column{"vertex", "node", "id"} }

// Parse reads the text of the named file. A row is a vertex's id and its block, or else just a block, with
// a row for each vertex in the order of their ids. A heading is optional.
func Parse(name, text string, stream *graph.Stream) (Partition, error) {
	block := columns.Column{"block", "part", "partition", "community", "cluster"}
	wanted := []columns.Column{VertexColumn(), block}
	if !columns.HasHeading(text, wanted) && columns.Width(text) < len(wanted) {
		wanted = wanted[1:]
	}
	numbers, listed, rows := make([]int, stream.Vertices()), NewRoll(stream), 0
	err := columns.Read(name, text, wanted, func(row columns.Row) error {
		number, ok := WholeNumber(row.Fields[len(wanted)-1])
		if !ok {
			return fmt.Errorf("the block is %.40q; it must be a whole number, 0 or more", row.Fields[len(wanted)-1])
		}
		vertex := rows
		if rows++; len(wanted) > 1 {
			var err error
			if vertex, err = listed.Add(row.Fields[0], row.Line); err != nil {
				return err
			}
		} else if vertex == len(numbers) {
			return fmt.Errorf("there are more blocks than the %d vertices of %s", len(numbers), stream.Name())
		}
		numbers[vertex] = number
		return nil
	})
	switch {
	case err != nil:
		return Partition{}, err
	case rows < len(numbers) && len(wanted) > 1:
		return Partition{}, fmt.Errorf("%s: vertex %s has no block; the file lists %d of the %d vertices of %s",
			name, stream.ID(slices.Index(listed.lines, 0)), rows, len(numbers), stream.Name())
	case rows < len(numbers):
		return Partition{}, fmt.Errorf("%s: there are %d blocks, one a line, for the %d vertices of %s", name, rows, len(numbers), stream.Name())
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(numbers)))
	for vertex, number := range numbers {
		numbers[vertex], _ = slices.BinarySearch(distinct, number)
	}
	return Partition{numbers, len(distinct)}, nil
}

// WholeNumber reads a number from 0 up. It takes "3.0" too, as a table of floats is saved.
func WholeNumber(text string) (number int, ok bool) {
	number, err := strconv.Atoi(strings.TrimSuffix(text, ".0"))
	return number, err == nil && number >= 0
}

// Roll is the vertices that a file has listed so far.
type Roll struct {
	stream *graph.Stream
	lines  []int // by vertex; 0 if it has not been listed
}

// NewRoll returns an empty one.
func NewRoll(stream *graph.Stream) *Roll { return &Roll{stream, make([]int, stream.Vertices())} }

// Add returns the index of the vertex that a line names, and refuses an unknown or repeated one.
func (r *Roll) Add(id string, line int) (vertex int, err error) {
	vertex, ok := r.stream.Index(id)
	switch {
	case !ok:
		return 0, fmt.Errorf("%.40q is not a vertex of %s", id, r.stream.Name())
	case r.lines[vertex] > 0:
		return 0, fmt.Errorf("vertex %s is already on line %d", id, r.lines[vertex])
	}
	r.lines[vertex] = line
	return vertex, nil
}
