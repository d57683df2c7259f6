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
	// fetchEvery keeps the list of addresses from filling.
	fetchEvery = 128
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

// guesses is what each kind of step last touched.
type guesses struct {
	act, diffuse [1 << kindBits]Regions
}

// ForeseeMessages asks for some messages of a table.
func (c *Core) ForeseeMessages(table []Message, indexes []uint32) {
	base := uintptr(unsafe.Pointer(unsafe.SliceData(table)))
	for _, i := range indexes {
		c.wanted.Add(base + uintptr(i)*MessageBytes)
		c.fetchIfMany()
	}
	c.wanted.Fetch()
}

// ForeseeActions asks for the objects that some cells' oldest actions are for.
func (c *Core) ForeseeActions(sites []uint32) {
	for _, site := range sites {
		m := &c.pool.messages[c.pool.oldest(&c.states[site].Actions)]
		c.foresee(site, m.to, c.guesses.act[m.kind()])
	}
	c.wanted.Fetch()
}

// ForeseeDiffusions asks for the objects that some cells' oldest diffusions belong to.
func (c *Core) ForeseeDiffusions(sites []uint32) {
	for _, site := range sites {
		m := &c.pool.messages[c.pool.oldest(&c.states[site].Diffusions)]
		c.foresee(site, m.to, c.guesses.diffuse[m.kind()])
	}
	c.wanted.Fetch()
}

func (c *Core) foresee(site uint32, object Address, regions Regions) {
	slot := uintptr(c.machine.Slot(object))
	for ; regions != 0; regions &= regions - 1 {
		region := &c.machine.regions[bits.TrailingZeros32(uint32(regions))]
		first := uintptr(region.Rows[site]) + slot*region.ObjectBytes
		c.wanted.Add(first)
		if region.ObjectBytes > cacheLine/2 {
			c.wanted.Add(first + min(region.ObjectBytes-1, cacheLine))
			c.wanted.Add(first + min(region.ObjectBytes-1, mostFetched))
		}
	}
	c.fetchIfMany()
}

// foreseeNext asks for the message that has just come to the front of a queue.
func (c *Core) foreseeNext(q *Queue) {
	c.wanted.Add(uintptr(unsafe.Pointer(unsafe.SliceData(c.pool.messages))) + uintptr(c.pool.oldest(q))*MessageBytes)
}

func (c *Core) fetchIfMany() {
	if c.wanted.Len() >= fetchEvery {
		c.wanted.Fetch()
	}
}

// Fetch asks for what the steps so far have found that later ones will need.
func (c *Core) Fetch() { c.wanted.Fetch() }
