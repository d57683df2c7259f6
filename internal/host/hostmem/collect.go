package hostmem

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// CollectEarly has garbage collected sooner than is usual, until stop is called, unless GOGC is set.
// A collection takes time for the memory that holds pointers, and most of a run's holds none. So
// the peak can be kept near to what is in use, for almost nothing.
func CollectEarly() (stop func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	p := &pacer{}
	usual := debug.SetGCPercent(growthPercent(0, 0))
	p.awaitCollection()
	return func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.stopped = true
		debug.SetGCPercent(usual)
	}
}

// growthPercent returns by how much a heap may grow before the next collection.
func growthPercent(live, withPointers uint64) int {
	const leastGrowth, smallestHeap = 10 << 20, 4 << 20 // the runtime counts a smaller heap as that
	return int(100 * max(live/12, withPointers*2/5, leastGrowth) / max(live, smallestHeap))
}

// pacer sets the growth anew after each collection.
type pacer struct {
	mutex   sync.Mutex
	stopped bool
}

func (p *pacer) awaitCollection() { runtime.AddCleanup(new(*byte), (*pacer).collected, p) }

func (p *pacer) collected() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stopped {
		return
	}
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(heap)
	debug.SetGCPercent(growthPercent(heap[0].Value.Uint64(), heap[1].Value.Uint64()))
	p.awaitCollection()
}
