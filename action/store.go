package action

import (
	"errors"
	"sync"
	"unsafe"

	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// store keeps a row of values for each cell, made when the cell first needs it.
type store[T any] struct {
	machine *cell.Machine
	rows    [][]T // by site
	region  cell.Regions
	length  int // values in one object
	initial T

	// Rows are cut from slabs, which keeps them on few pages.
	mutex    sync.Mutex
	slab     []T
	slabSize int
}

func (s *store[T]) register(r *Registry, length int, initial T) {
	sites := r.machine().Sites()
	s.machine, s.length, s.initial = r.machine(), length, initial
	s.rows = make([][]T, sites)
	s.region = s.machine.AddRegion(cell.RegionOf(s.rows, length))
}

func (s *store[T]) values(site, slot uint32) []T {
	row, end := s.rows[site], (int(slot)+1)*s.length
	if end > len(row) {
		row = s.grow(site)
	}
	return row[end-s.length : end : end]
}

func (s *store[T]) at(a Address, what string) []T { return s.values(locate(s.machine, a, what)) }

// locate returns where an object is, for the host's operation of the given name.
func locate(m *cell.Machine, a Address, what string) (site, slot uint32) {
	m.MustRest(what)
	site, slot = m.Site(cell.Address(a)), m.Slot(cell.Address(a))
	if a == 0 || int(site) >= m.Sites() || slot > m.State(site).Objects() {
		panic(errors.New(what + ": no object has that address"))
	}
	return site, slot
}

// grow makes room for the cell itself, its objects and half as many again.
func (s *store[T]) grow(site uint32) []T {
	objects := int(s.machine.State(site).Objects())
	row := s.cut((1 + objects + objects/2) * s.length)
	for i := copy(row, s.rows[site]); i < len(row); i++ {
		row[i] = s.initial
	}
	clear(s.rows[site]) // the slab outlives the old row, and must not keep what it points to
	s.rows[site] = row
	return row
}

func (s *store[T]) cut(values int) (row []T) {
	const largestSlabBytes, cacheLine = 4<<20 - 4096, 64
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
	s.machine.MustRest(what)
	for _, row := range s.rows {
		for i := range row {
			row[i] = s.initial
		}
	}
}
