package graphfile

import (
	"os"
	"sync"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// mostReserved bounds the memory that is reserved for edges before they are read.
const mostReserved = edgelist.MaxEdges / 8

// edgeArena is one block of memory for the edges of a stream's files, which are
// often too small to have huge pages of their own.
type edgeArena struct {
	mutex sync.Mutex
	free  []edgelist.Edge
}

func newEdgeArena(paths []string) *edgeArena {
	if len(paths) == 1 {
		return &edgeArena{}
	}
	const shortLine = 10 // bytes
	size := 0
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			size += int(info.Size())
		}
	}
	return &edgeArena{free: hostmem.MakeHuge[edgelist.Edge](min(size/shortLine, mostReserved))}
}

// take returns an empty list with room for n edges.
func (r *edgeArena) take(n int) []edgelist.Edge {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if n > len(r.free) {
		return hostmem.MakeHuge[edgelist.Edge](n)[:0]
	}
	taken := r.free[:0:n]
	r.free = r.free[n:]
	return taken
}
