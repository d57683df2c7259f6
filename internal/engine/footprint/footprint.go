// Package footprint refuses a run whose objects would not fit in the host's memory.
package footprint

import (
	"fmt"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/sim"
)

// Check is for a chip that has its fields registered and its roots placed, and has
// yet to run. Fields take memory only once they are used.
func Check(chip *sim.Chip, stream *graph.Stream) error {
	shape, edges := chip.Config().Vertex, len(stream.Edges())
	objects := int(chip.Objects()) + edges/shape.Edges // the most ghosts that the edges can need
	bytes := (*cell.Machine)(chip.Registry()).HostBytes(objects) + hostmem.GraphBytes(stream.Vertices(), edges)
	what := fmt.Sprintf("%s with vertex.edges=%d and vertex.ghosts=%d", stream.Name(), shape.Edges, shape.Ghosts)
	records := hostmem.IncrementBytes(stream.Increments())
	if records > bytes {
		what = fmt.Sprintf("%s in %s increments", stream.Name(), digits.Count(stream.Increments()))
	}
	return hostmem.Check(what, bytes+records)
}
