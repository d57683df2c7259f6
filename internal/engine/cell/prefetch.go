package cell

import (
	"math/bits"
	"unsafe"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/prefetch"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// The processor spends most of a step waiting for memory, unless that was prefetched. The
// fast engine guesses that a step will touch the regions that the last one of its kind did.

// Region is where a field or an array keeps its values.
type Region struct {
	rows        [][]struct{} // by cell; only where they start is read
	objectBytes uintptr
	clear       func(cell, slot uint32) // gives an object its initial values
}

// RegionOf takes rows, by cell, with so many values for each object. A row may be nil, and may be replaced.
func RegionOf[T any](rows [][]T, values int, clear func(cell, slot uint32)) Region {
	var value T
	return Region{*(*[][]struct{})(unsafe.Pointer(&rows)), uintptr(values) * unsafe.Sizeof(value), clear}
}

// Regions is a set of regions. Those after the first 32 are never prefetched.
type Regions uint32

const (
	cacheLine = 64
	// mostFetched is how much of one object's array is worth prefetching.
	mostFetched = 2 * cacheLine
)

// AddRegion registers a region, and returns it as a set.
func (m *Machine) AddRegion(region Region) Regions {
	m.MustRest("registering memory")
	m.regions = append(m.regions, region)
	return 1 << (len(m.regions) - 1)
}

// Touch notes that the step under way uses a region, and returns where its object is.
func (r *Runner) Touch(region Regions) (cell, slot uint32) {
	r.touched |= region
	return r.cell, r.slot
}

// prefetchObjects prefetches the objects of the steps in a batch.
func (r *Runner) prefetchObjects(b *batch) {
	for regions := b.touched; regions != 0 && b.count > 0; regions &= regions - 1 {
		r.prefetchRegion(&r.machine.regions[bits.TrailingZeros32(uint32(regions))], b.messages())
	}
}

func (r *Runner) prefetchRegion(region *Region, messages []Message) {
	r.batches.addresses = padded.Sized(r.batches.addresses, len(messages))
	firsts, rows, size := r.batches.addresses[:len(messages)], region.rows, region.objectBytes
	layout := r.layout
	for i := range messages {
		to := messages[i].to
		firsts[i] = uintptr(unsafe.Pointer(unsafe.SliceData(*unchecked.At(rows, layout.cellOf(to))))) + uintptr(layout.slotOf(to))*size
	}
	prefetch.Addresses(firsts, 0)
	if size > cacheLine/2 {
		prefetch.Addresses(firsts, min(size-1, cacheLine))
		prefetch.Addresses(firsts, min(size-1, mostFetched))
	}
}

// PrepareDiffusions finds and prefetches the oldest diffusion of some cells.
func (r *Runner) PrepareDiffusions(cells []uint32) {
	nodes := padded.Sized(r.batches.nodes, len(cells))[:len(cells)]
	r.batches.nodes = nodes
	for i, cell := range cells {
		s := unchecked.At(r.states, cell)
		r.catchUp(cell, s)
		nodes[i] = r.pool.next.oldest(&s.Diffusions) & nodeMask
	}
	prefetch.Elements(r.pool.messages, nodes)
}
