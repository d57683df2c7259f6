package cell

import (
	"fmt"
	"math"
)

// Peaks is the most that a cell has held after any arrival or step.
type Peaks struct {
	Bytes                       int64
	Actions, Diffusions, Outbox uint32
}

// Peaks returns a cell's peaks, which are zero unless the machine observes.
func (m *Machine) Peaks(cell uint32) Peaks {
	if m.peaks == nil {
		return Peaks{}
	}
	return m.peaks[cell]
}

func (m *Machine) notePeaks(cell uint32) {
	if m.peaks != nil {
		m.peaks[cell].note(&m.states[cell])
	}
}

func (p *Peaks) note(s *State) {
	p.Bytes, p.Actions = max(p.Bytes, s.bytes()), max(p.Actions, s.Actions.length)
	p.Diffusions, p.Outbox = max(p.Diffusions, s.Diffusions.length), max(p.Outbox, s.Outbox.length)
}

// Place makes an object before or between runs. If it fails, nothing has changed.
func (m *Machine) Place(id, bytes int) (Address, error) {
	m.MustRest("Place")
	if err := m.checkID(id); err != nil {
		return 0, err
	}
	cell := uint32(id)
	before := m.states[cell]
	address, err := m.newObject(cell, bytes)
	if err == nil {
		err = m.checkMemory(cell)
	}
	if err != nil {
		m.states[cell] = before
		return 0, err
	}
	m.placed++
	m.notePeaks(cell)
	return address, nil
}

func (m *Machine) newObject(cell uint32, bytes int) (Address, error) {
	s := &m.states[cell]
	if bytes < 0 {
		return 0, fmt.Errorf("an object cannot have %d bytes", bytes)
	}
	if most := m.slotOf(math.MaxUint32); s.objects == most {
		return 0, fmt.Errorf("%s is out of addresses: on a chip of this size a cell holds at most %d objects", m.Describe(cell), most)
	}
	s.objects++
	s.charge(bytes)
	return m.address(cell, s.objects), nil
}

// charge adds to the bytes held. The sum stops far above any cell's memory, so that it cannot wrap round.
func (s *State) charge(bytes int) {
	const ceiling = 1 << 60
	s.held = min(s.held+min(int64(bytes), ceiling), ceiling)
}

// audit notes a cell's peaks, and a fault if it holds more than its memory.
func (r *Runner) audit(cell uint32) {
	if r.machine.notePeaks(cell); r.states[cell].bytes() <= r.capacity {
		return
	}
	if err := r.machine.checkMemory(cell); err != nil {
		r.Fail(cell, err)
	}
}

func (m *Machine) checkMemory(cell uint32) error {
	s := &m.states[cell]
	if s.bytes() <= m.spec.MemoryBytes {
		return nil
	}
	const kib = 1024
	waiting := s.Actions.length + s.Diffusions.length + s.Outbox.length + m.parked[cell]
	err := fmt.Errorf("%s is out of memory: it needs at least %d KiB for %d objects and %d waiting messages, and chip.memory_kib is %d",
		m.Describe(cell), (s.bytes()+kib-1)/kib, s.objects, waiting, m.spec.MemoryBytes/kib)
	if 4*messageBytes*int64(waiting) > s.bytes() {
		return BacklogError{err}
	}
	return err
}

// BacklogError is that of a cell that ran out of memory with more than a quarter of it taken by waiting messages.
type BacklogError struct{ error }

// HostBytes is about what the registered regions take of the host for so many
// objects. A row has a slot for the cell itself, and room to grow by half.
func (m *Machine) HostBytes(objects int) int64 {
	slots := int64(objects)*3/2 + int64(min(objects, m.Cells()))
	var bytes int64
	for _, region := range m.regions {
		bytes += slots * int64(region.objects.EntryBytes)
	}
	return bytes
}
