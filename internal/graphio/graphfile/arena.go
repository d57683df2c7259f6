package graphfile

import (
	"os"
	"sync"
	"sync/atomic"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// edgeArena is one block of memory for the edges of a stream's files, which are
// often too small to have huge pages of their own.
type edgeArena struct {
	mutex sync.Mutex
	free  []edgelist.Edge
	held  atomic.Int64 // the bytes of what all the files have given so far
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
	return &edgeArena{free: hostmem.MakeHuge[edgelist.Edge](reservable(size / shortLine))}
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
