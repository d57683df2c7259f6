package cell

import (
	"math/bits"
	"unsafe"
)

// The host spends most of a step waiting for memory, unless it has asked ahead. It
// guesses that a step will touch the regions that the last one of its kind did.

// Region is where a field or an array keeps its values.
type Region struct {
	Rows        []unsafe.Pointer // by site; nil until the cell has a row
	ObjectBytes uintptr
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

// ForeseeMessages asks for some messages of a table.
func (c *Core) ForeseeMessages(table []Message, indexes []uint32) {
	base := uintptr(unsafe.Pointer(unsafe.SliceData(table)))
	for _, i := range indexes {
		c.wanted.Add(base + uintptr(i)*messageBytes)
	}
	c.wanted.Fetch()
}

// foreseeObjects asks for the objects of the steps in some batches.
func (c *Core) foreseeObjects(batches []batch) {
	for i := range batches {
		b := &batches[i]
		for regions := b.touched; regions != 0 && len(b.messages) > 0; regions &= regions - 1 {
			c.foreseeRegion(c.machine.regions[bits.TrailingZeros32(uint32(regions))], b.messages)
		}
	}
	c.wanted.Fetch()
}

func (c *Core) foreseeRegion(region Region, messages []Message) {
	middle, last := min(region.ObjectBytes-1, cacheLine), min(region.ObjectBytes-1, mostFetched)
	for i := range messages {
		to := uint32(messages[i].to)
		first := uintptr(region.Rows[to&c.siteMask]) + uintptr(to>>(c.siteBits%32))*region.ObjectBytes
		c.wanted.Add(first)
		if region.ObjectBytes > cacheLine/2 {
			c.wanted.Add(first + middle)
			c.wanted.Add(first + last)
		}
	}
}

// foreseeOldest asks for the message at the front of a queue.
func (c *Core) foreseeOldest(q *Queue) {
	c.wanted.Add(uintptr(unsafe.Pointer(unsafe.SliceData(c.pool.messages))) + uintptr(q.oldest&nodeMask)*messageBytes)
}

// Fetch asks for what the steps so far have found that later ones will need.
func (c *Core) Fetch() { c.wanted.Fetch() }
