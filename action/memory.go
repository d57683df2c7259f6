package action

import (
	"errors"

	"github.com/ccasim/ccasim/internal/cell"
)

// Field is one value in every object. The size that an object was made with is
// what the chip is charged; a field only stores.
type Field[T any] struct{ store[T] }

// NewField registers a field, with the value that it has until it is written.
func NewField[T any](r *Registry, initial T) *Field[T] {
	return &Field[T]{newStore(r, 1, initial)}
}

// Of returns the field of the current object.
func (f *Field[T]) Of(c *Context) *T {
	site, slot := c.core().Site(), f.machine.Slot(c.core().Self())
	if row := f.rows[site]; int(slot) < len(row) {
		return &row[slot]
	}
	return &f.grow(site)[slot]
}

// At returns the field of any object, for the host. In a handler it panics. The
// pointer is good until the next object is made.
func (f *Field[T]) At(a Address) *T { return &f.at(a, "Field.At")[0] }

// Reset gives the field of every object its initial value again, for the host.
func (f *Field[T]) Reset() { f.reset("Field.Reset") }

// Array is the same number of values in every object.
type Array[T any] struct{ store[T] }

// NewArray registers an array, whose values are zero until they are written.
func NewArray[T any](r *Registry, length int) *Array[T] {
	var zero T
	return &Array[T]{newStore(r, length, zero)}
}

// Of returns the array of the current object.
func (a *Array[T]) Of(c *Context) []T {
	return a.values(c.core().Site(), a.machine.Slot(c.core().Self()))
}

// At returns the array of any object, for the host. In a handler it panics. The
// slice is good until the next object is made.
func (a *Array[T]) At(address Address) []T { return a.at(address, "Array.At") }

// Reset zeroes the array of every object, for the host.
func (a *Array[T]) Reset() { a.reset("Array.Reset") }

// store keeps a row of values for each cell, made when the cell first needs it.
type store[T any] struct {
	machine *cell.Machine
	rows    [][]T // by site
	length  int   // values in one object
	initial T
}

func newStore[T any](r *Registry, length int, initial T) store[T] {
	r.machine().MustRest("registering memory")
	return store[T]{r.machine(), make([][]T, r.machine().Sites()), length, initial}
}

func (s *store[T]) values(site, slot uint32) []T {
	row, end := s.rows[site], (int(slot)+1)*s.length
	if end > len(row) {
		row = s.grow(site)
	}
	return row[end-s.length : end : end]
}

func (s *store[T]) at(a Address, what string) []T {
	s.machine.MustRest(what)
	site, slot := s.machine.Site(cell.Address(a)), s.machine.Slot(cell.Address(a))
	if a == 0 || int(site) >= len(s.rows) || slot > s.machine.State(site).Objects() {
		panic(errors.New(what + ": no object has that address"))
	}
	return s.values(site, slot)
}

// grow makes room for the cell itself, its objects and half as many again.
func (s *store[T]) grow(site uint32) []T {
	objects := int(s.machine.State(site).Objects())
	row := make([]T, (1+objects+objects/2)*s.length)
	for i := copy(row, s.rows[site]); i < len(row); i++ {
		row[i] = s.initial
	}
	s.rows[site] = row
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
