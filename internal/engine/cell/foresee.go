package cell

import (
	"math/bits"
	"unsafe"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/prefetch"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// The host spends most of a step waiting for memory, unless it has asked ahead. It
// guesses that a step will touch the regions that the last one of its kind did.

// Region is where a field or an array keeps its values.
type Region struct {
	rows        [][]struct{} // by site; only where they start is read
	objectBytes uintptr
}

// RegionOf takes rows, by site, with so many values for each object. A row may be nil, and may be replaced.
func RegionOf[T any](rows [][]T, values int) Region {
	var value T
	return Region{*(*[][]struct{})(unsafe.Pointer(&rows)), uintptr(values) * unsafe.Sizeof(value)}
}

// Regions is a set of regions. Those after the first 32 are never guessed at.
type Regions uint32

const (
	cacheLine = 64
	// mostFetched is how much of one object's array is worth asking for.
	mostFetched = 2 * cacheLine
)

// AddRegion registers a region, and returns it as a set.
func (m *Machine) AddRegion(region Region) Regions {
	m.MustRest("registering memory")
	m.regions = append(m.regions, region)
	return 1 << (len(m.regions) - 1)
}

// Touch notes that the step under way uses a region, and returns where its object is.
func (c *Core) Touch(region Regions) (site, slot uint32) {
	c.touched |= region
	return c.site, c.slot
}

// foreseeObjects asks for the objects of the steps in a batch.
func (c *Core) foreseeObjects(b *batch) {
	for regions := b.touched; regions != 0 && b.count > 0; regions &= regions - 1 {
		c.foreseeRegion(&c.machine.regions[bits.TrailingZeros32(uint32(regions))], b.messages())
	}
}

func (c *Core) foreseeRegion(region *Region, messages []Message) {
	c.addresses = padded.Sized(c.addresses, len(messages))
	firsts, rows, size := c.addresses[:len(messages)], region.rows, region.objectBytes
	siteMask, siteBits := c.siteMask, c.siteBits%32
	for i := range messages {
		to := uint32(messages[i].to)
		firsts[i] = uintptr(unsafe.Pointer(unsafe.SliceData(*unchecked.At(rows, to&siteMask)))) + uintptr(to>>siteBits)*size
	}
	prefetch.Addresses(firsts, 0)
	if size > cacheLine/2 {
		prefetch.Addresses(firsts, min(size-1, cacheLine))
		prefetch.Addresses(firsts, min(size-1, mostFetched))
	}
}

// ForeseeDiffusions asks for the oldest diffusion of some cells.
func (c *Core) ForeseeDiffusions(sites []uint32) {
	c.nodes = padded.Sized(c.nodes, len(sites))
	nodes := c.nodes[:len(sites)]
	for i, site := range sites {
		nodes[i] = c.pool.next.oldest(&unchecked.At(c.states, site).Diffusions) & nodeMask
	}
	prefetch.Elements(c.pool.messages, nodes)
}
