package cell

import (
	"math/bits"
	"unsafe"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/prefetch"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// The processor spends most of a step waiting for memory, unless that was prefetched. The
// fast engine guesses that a step will touch the regions that the last batch of its kind did.

// Region is where a field or an array keeps its values.
type Region struct {
	objects prefetch.Table          // by address
	clear   func(cell, slot uint32) // gives an object its initial values
}

// RegionOf takes rows, by cell, with so many values for each object. A row may be nil, and may be replaced.
func RegionOf[T any](rows [][]T, values int, clear func(cell, slot uint32)) Region {
	var value T
	return Region{prefetch.Table{Rows: *(*[][]struct{})(unsafe.Pointer(&rows)), EntryBytes: uintptr(values) * unsafe.Sizeof(value)}, clear}
}

// Regions is a set of regions. Those after the first 32 are never prefetched.
type Regions uint32

// AddRegion registers a region, and returns it as a set.
func (m *Machine) AddRegion(region Region) Regions {
	m.MustRest("registering memory")
	region.objects.RowBits = uintptr(m.cellBits)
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
		prefetch.Entries(&r.machine.regions[bits.TrailingZeros32(uint32(regions))].objects, b.messages())
	}
}

// PrepareDiffusions finds and prefetches the oldest diffusion of some cells.
func (r *Runner) PrepareDiffusions(cells []uint32) {
	nodes := padded.Resize(&r.batches.nodes, len(cells))
	for i, cell := range cells {
		s := unchecked.At(r.states, cell)
		r.catchUp(cell, s)
		nodes[i] = r.pool.next.oldest(&s.Diffusions) & nodeMask
	}
	prefetch.Elements(r.pool.messages, nodes)
}
