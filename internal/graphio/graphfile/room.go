package graphfile

import (
	"os"
	"sync"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// mostReserved bounds the room that is made for edges before they are read.
const mostReserved = edgelist.MaxEdges / 8

// edgeRoom is one block of memory for the edges of a stream's files, which are
// often too small to have huge pages of their own.
type edgeRoom struct {
	mutex sync.Mutex
	free  []edgelist.Edge
}

func newEdgeRoom(paths []string) *edgeRoom {
	if len(paths) == 1 {
		return &edgeRoom{}
	}
	const shortLine = 10 // bytes
	size := 0
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			size += int(info.Size())
		}
	}
	return &edgeRoom{free: hostmem.MakeHuge[edgelist.Edge](min(size/shortLine, mostReserved))}
}

// take returns an empty list with room for n edges.
func (r *edgeRoom) take(n int) []edgelist.Edge {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if n > len(r.free) {
		return hostmem.MakeHuge[edgelist.Edge](n)[:0]
	}
	taken := r.free[:0:n]
	r.free = r.free[n:]
	return taken
}
