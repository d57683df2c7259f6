package sweep

import (
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// streamBytes is about what a graph takes in memory.
func streamBytes(stream *graph.Stream) int64 {
	return hostmem.GraphBytes(stream.Vertices(), len(stream.Edges()))
}

// runBytes is a generous guess at the peak memory of one run, garbage included.
func runBytes(p *point, stream *graph.Stream) int64 {
	config := p.options.Config
	edges := int64(len(stream.Edges()))
	if p.app.Undirected && !stream.Undirected() {
		edges *= 2
	}
	cell := int64(2048 + 256*config.Network.Buffer)
	vertex := int64(256 + 16*config.Vertex.Edges + 64*config.Vertex.Ghosts)
	return cell*int64(config.Chip.Cells()) + vertex*int64(stream.Vertices()) + 128*edges + hostmem.IncrementBytes(stream.Increments())
}
