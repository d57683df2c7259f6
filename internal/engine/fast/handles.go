package fast

import (
	"sync"

	"github.com/ccasim/ccasim/internal/engine/cell"
)

// handlePool keeps each message while the network carries its handle, which package mesh
// calls a ticket. Handles are taken in one band and freed in another, so each worker has a
// free list, and trades with the pool in batches. Which handle a message gets changes nothing.
type handlePool struct {
	messages  []cell.Message // by handle
	batchSize int

	mutex  sync.Mutex
	free   []uint32
	issued int
}

const largestBatch = 256

// init sizes the batches. A ninth of the handles are more than the network can
// hold, and the workers' free lists, of at most two batches each, must fit in that.
func (p *handlePool) init(handles, workers int) {
	p.messages = make([]cell.Message, handles)
	p.batchSize = max(min(handles/9/(2*workers), largestBatch), 1)
}

// refill adds a batch to a worker's free list.
func (p *handlePool) refill(list []uint32) []uint32 {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if keep := len(p.free) - p.batchSize; keep >= 0 {
		list, p.free = append(list, p.free[keep:]...), p.free[:keep]
		return list
	}
	if p.issued == len(p.messages) {
		panic("fast: the network holds more messages than it said it could")
	}
	for end := min(p.issued+p.batchSize, len(p.messages)); p.issued < end; p.issued++ {
		list = append(list, uint32(p.issued))
	}
	return list
}

// trim takes batches from a free list that holds two or more. It leaves the handles freed last, which are in the cache.
func (p *handlePool) trim(list []uint32) []uint32 {
	if len(list) < 2*p.batchSize {
		return list
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	surplus := (len(list)/p.batchSize - 1) * p.batchSize
	p.free = append(p.free, list[:surplus]...)
	return append(list[:0], list[surplus:]...)
}
