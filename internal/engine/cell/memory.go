package cell

import (
	"fmt"
	"math"
)

// Peaks is the most that a cell has held after any step.
type Peaks struct {
	Bytes                       int64
	Actions, Diffusions, Outbox uint32
}

// Peaks returns a cell's peaks, which are zero unless the machine observes.
func (m *Machine) Peaks(site uint32) Peaks {
	if m.peaks == nil {
		return Peaks{}
	}
	return m.peaks[site]
}

// Place makes an object before or between runs.
func (m *Machine) Place(id, bytes int) (Address, error) {
	m.MustRest("Place")
	site := m.spec.SiteOf[id]
	address, err := m.newObject(site, bytes)
	if err != nil {
		return 0, err
	}
	return address, m.audit(site)
}

func (m *Machine) newObject(site uint32, bytes int) (Address, error) {
	s := &m.states[site]
	if most := uint32(math.MaxUint32) >> m.siteBits; s.objects == most {
		return 0, fmt.Errorf("%s is out of addresses: on a chip of this size a cell holds at most %d objects",
			m.Describe(site), most)
	}
	s.objects++
	s.held += int64(bytes)
	return Address(s.objects<<m.siteBits | site), nil
}

// audit notes a cell's peaks, and fails if it holds more than its memory.
func (m *Machine) audit(site uint32) error {
	s := &m.states[site]
	bytes := s.bytes()
	if m.peaks != nil {
		p := &m.peaks[site]
		*p = Peaks{max(p.Bytes, bytes), max(p.Actions, s.Actions.length),
			max(p.Diffusions, s.Diffusions.length), max(p.Outbox, s.Outbox.length)}
	}
	if bytes <= m.spec.MemoryBytes {
		return nil
	}
	const kib = 1024
	return fmt.Errorf("%s is out of memory: it needs at least %d KiB for %d objects and %d waiting messages, and chip.memory_kib is %d",
		m.Describe(site), (bytes+kib-1)/kib, s.objects,
		s.Actions.length+s.Diffusions.length+s.Outbox.length+m.parked[site], m.spec.MemoryBytes/kib)
}

// HostBytes is about what the registered regions take of the host for so many
// objects. A row has a slot for the cell itself, and room to grow by half.
func (m *Machine) HostBytes(objects int) int64 {
	slots := int64(objects)*3/2 + int64(min(objects, len(m.spec.SiteOf)))
	var bytes int64
	for _, region := range m.regions {
		bytes += slots * int64(region.objectBytes)
	}
	return bytes
}

// Restart forgets what the cells have run and what their predictors have learnt.
func (m *Machine) Restart() {
	clear(m.peaks)
	for _, counters := range m.counters {
		clear(counters)
	}
	for _, site := range m.spec.SiteOf {
		m.states[site].ran = 0
		_ = m.audit(site) // for the peaks; it has passed before
	}
}
