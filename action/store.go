package action

import (
	"errors"
	"fmt"
	"sync"
	"unsafe"

	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// store keeps a row of values for each cell, made when the cell first needs it.
type store[T any] struct {
	machine *cell.Machine
	rows    [][]T // by cell
	region  cell.Regions
	length  int // values in one object
	initial T

	// Small rows are cut from slabs, which keeps them on few pages.
	mutex    sync.Mutex
	slab     []T
	slabSize int
}

func (s *store[T]) register(r *Registry, length int, initial T) {
	if length < 0 {
		panic(fmt.Errorf("an array cannot have %d values", length))
	}
	s.machine, s.length, s.initial = r.machine(), length, initial
	s.rows = make([][]T, s.machine.Cells())
	s.region = s.machine.AddRegion(cell.RegionOf(s.rows, length, s.clear))
}

// clear gives an object its initial values, for its slot to be used again.
func (s *store[T]) clear(id, slot uint32) {
	row := s.rows[id]
	for i := int(slot) * s.length; i < min(int(slot+1)*s.length, len(row)); i++ {
		row[i] = s.initial
	}
}

// wholeRow returns a cell's row, with room for all its objects, so that reaching one cannot move another's values.
func (s *store[T]) wholeRow(id uint32, objects int) []T {
	if row := s.rows[id]; len(row) >= (1+objects)*s.length {
		return row
	}
	return s.grow(id)
}

func objectsIn(m *cell.Machine, id uint32) int { return int(m.State(id).Objects()) }

// locate returns where an object is, and how many its cell has, for the host's operation of the given name.
func locate(m *cell.Machine, a Address, what string) (id, slot uint32, objects int) {
	if m == nil || m.Running() || !m.Exists(cell.Address(a)) {
		mustBeOpenToHost(m, what)
		panic(errors.New(what + ": no object has that address"))
	}
	id = m.CellOf(cell.Address(a))
	return id, m.Slot(cell.Address(a)), objectsIn(m, id)
}

// mustBeOpenToHost panics unless a store has a machine, and that is at rest.
func mustBeOpenToHost(m *cell.Machine, what string) {
	if m == nil {
		panic(errors.New(what + ": it was not made by NewField or NewArray"))
	}
	m.MustRest(what)
}

// growFor is grow for the cell of a step. It returns the values of the step's object.
func (s *store[T]) growFor(c *Context) []T {
	if s.machine != c.machine() {
		panic(errors.New("it used a field or an array that was not registered on this chip"))
	}
	if s.length == 0 {
		return nil
	}
	id, slot := c.touch(s.region)
	return s.grow(id)[int(slot)*s.length:][:s.length:s.length]
}

// grow makes room for the cell itself, its objects and some more. A large
// row has memory of its own, which can be used again once it has been outgrown.
func (s *store[T]) grow(id uint32) (row []T) {
	objects := objectsIn(s.machine, id)
	if objects*s.length*int(unsafe.Sizeof(s.initial)) >= hostmem.Large {
		row = hostmem.MakeHuge[T]((1 + objects + objects/8) * s.length)
	} else {
		row = s.cut((1 + objects + objects/2) * s.length)
	}
	for i := copy(row, s.rows[id]); i < len(row); i++ {
		row[i] = s.initial
	}
	clear(s.rows[id]) // the slab outlives the old row, and must not keep what it points to
	s.rows[id] = row
	return row
}

func (s *store[T]) cut(values int) (row []T) {
	const largestSlabBytes, cacheLine = 256 << 10, 64
	size := max(int(unsafe.Sizeof(s.initial)), 1)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if values > len(s.slab) {
		s.slabSize = max(min(4*s.slabSize, largestSlabBytes/size), values)
		s.slab = hostmem.MakeHuge[T](s.slabSize)
	}
	// The gap keeps two threads' rows off one cache line.
	row, s.slab = s.slab[:values:values], s.slab[min(values+(cacheLine+size-1)/size, len(s.slab)):]
	return row
}

func (s *store[T]) reset(what string) {
	mustBeOpenToHost(s.machine, what)
	for _, row := range s.rows {
		for i := range row {
			row[i] = s.initial
		}
	}
}
