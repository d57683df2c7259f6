package graph

import (
	"fmt"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Summary says how the input was understood, for people to read. The first line
// has the format, size and direction, and counts the deletions, repeats and loops. Each
// further line is something that the reader had to assume.
func (s *Stream) Summary() string {
	var repeats, loops int
	if !s.simple {
		repeats, loops = edgelist.Census(s.Edges(), s.Vertices())
	}
	vertices := digits.Of(s.Vertices(), "vertex", "vertices")
	if s.list.IDs.Named() {
		vertices = digits.Of(s.Vertices(), "named vertex", "named vertices")
	}
	direction, weights := "directed", "unweighted"
	if s.Undirected() {
		direction = "undirected (both ways counted)"
	}
	if s.Weighted() {
		weights = "weighted"
	}
	size := digits.Of(len(s.Edges()), "edge", "edges")
	if s.Shrinks() {
		size += " added and " + digits.Count(s.Deletions()) + " deleted"
	}
	line := fmt.Sprintf("%s: %s; %s, %s in %s, %s, %s, %s, %s", s.Name(), s.format, vertices,
		size, digits.Of(s.Increments(), "increment", "increments"),
		direction, weights, digits.Of(repeats, "repeat", "repeats"), digits.Of(loops, "loop", "loops"))
	return strings.Join(append([]string{line}, s.notes...), "\n")
}
