package action

import "unsafe"

// Field is one value in every object. The size that an object was made with is
// what the chip is charged; a field only stores.
type Field[T any] struct{ store[T] }

// NewField registers a field, with the value that it has until it is written.
func NewField[T any](r *Registry, initial T) *Field[T] {
	f := &Field[T]{}
	f.register(r, 1, initial)
	return f
}

// Of returns the field of the current object.
func (f *Field[T]) Of(c *Context) *T {
	if id, slot := c.touch(f.region); f.machine == c.machine() {
		if row := f.rows[id]; int(slot) < len(row) {
			return &row[slot]
		}
	}
	return &f.growFor(c)[0]
}

// At returns the field of any object, for the host. In a handler it panics. The
// pointer is good until the next object is made in the same cell.
func (f *Field[T]) At(a Address) *T {
	id, slot, objects := locate(f.machine, a, "Field.At")
	return &f.wholeRow(id, objects)[slot]
}

// Reset gives the field of every object its initial value again, for the host.
func (f *Field[T]) Reset() { f.reset("Field.Reset") }

// Array is the same number of values in every object.
type Array[T any] struct{ store[T] }

// NewArray registers an array, whose values are zero until they are written.
func NewArray[T any](r *Registry, length int) *Array[T] {
	var zero T
	a := &Array[T]{}
	a.register(r, length, zero)
	return a
}

// Of returns the array of the current object.
func (a *Array[T]) Of(c *Context) []T {
	if id, slot := c.touch(a.region); a.machine == c.machine() {
		if row, start := a.rows[id], int(slot)*a.length; start < len(row) {
			return unsafe.Slice(&row[start], a.length) // a row holds whole objects
		}
	}
	return a.growFor(c)
}

// At returns the array of any object, for the host. In a handler it panics. The
// slice is good until the next object is made in the same cell.
func (a *Array[T]) At(address Address) []T {
	id, slot, objects := locate(a.machine, address, "Array.At")
	return a.wholeRow(id, objects)[int(slot)*a.length:][:a.length:a.length]
}

// Reset zeroes the array of every object, for the host.
func (a *Array[T]) Reset() { a.reset("Array.Reset") }
