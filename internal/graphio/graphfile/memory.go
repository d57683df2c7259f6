package graphfile

import (
	"io"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// peakFactor is the memory that loading takes for each byte that it keeps. A list that grows is
// copied, its older copies wait for the collector, and sorting or mirroring copies it again.
const peakFactor = 4

// memoryGuard is a file's text, which fails once the host could not hold what has been read. The size
// of a file does not tell, since a megabyte of gzip can hold hundreds of millions of edges.
type memoryGuard struct {
	file    *file
	source  io.Reader
	counted int64 // of the file's bytes, in its arena's total
	ids     int   // of the file's table, in idBytes
	idBytes int64
}

func (g *memoryGuard) Read(p []byte) (int, error) {
	const step = 1 << 20 // of growth between checks, which read the system's limits
	if grown := g.held() - g.counted; grown >= step {
		g.counted += grown
		if err := hostmem.Check("the graph is too large: even the part read so far", peakFactor*g.file.held.Add(grown)); err != nil {
			return 0, err
		}
	}
	return g.source.Read(p)
}

// held returns the bytes of the file's lists and tables.
func (g *memoryGuard) held() int64 {
	const mapEntry = 32
	f := g.file
	for ; g.ids < len(f.keys.ids); g.ids++ {
		g.idBytes += int64(len(f.keys.ids[g.ids])) + 16 + mapEntry
	}
	return g.idBytes + 8*int64(len(f.edges)+len(f.weights)) + 16*int64(len(f.times)+len(f.dates.monthFirst)+len(f.runs)) +
		int64(len(f.twoWay)+len(f.deletes)) + mapEntry*int64(len(f.listed))
}

// reservable returns how many of the edges that are expected may have memory before they are read.
func reservable(edges int) int {
	edges = min(edges, edgelist.MaxEdges/8)
	if hostmem.Check("", peakFactor*8*int64(edges)) != nil {
		return 0
	}
	return edges
}
