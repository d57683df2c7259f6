// Package prefetch issues the host's prefetch instructions for memory that will be used soon,
// so that many cache misses overlap. It changes nothing but speed.
package prefetch

import "unsafe"

// Elements prefetches some elements of an array for writing. The indexes need not be in
// bounds.
func Elements[T any](array []T, indexes []uint32) {
	if len(indexes) > 0 {
		elements(uintptr(unsafe.Pointer(unsafe.SliceData(array))), unsafe.Sizeof(array[0]), &indexes[0], len(indexes))
	}
}

// ElementsToRead is [Elements] for reading: other cores keep their copies of the cache lines.
func ElementsToRead[T any](array []T, indexes []uint32) {
	if len(indexes) > 0 {
		elementsToRead(uintptr(unsafe.Pointer(unsafe.SliceData(array))), unsafe.Sizeof(array[0]), &indexes[0], len(indexes))
	}
}

// Table is rows of entries. The key of an entry has 1 more than its row in the low RowBits
// bits, and above those its place in the row.
type Table struct {
	Rows       [][]struct{} // only where they start is read
	EntryBytes uintptr
	RowBits    uintptr
}

// Entries prefetches, for writing, the first three cache lines of some entries of a table. Each of the
// records starts with a 32-bit key. Its row must exist, but need not reach as far as the entry.
func Entries[T any](t *Table, records []T) {
	const cacheLine = 64
	if last := t.EntryBytes - 1; len(records) > 0 {
		entries(t, unsafe.Pointer(&records[0]), unsafe.Sizeof(records[0]), len(records), min(last, cacheLine), min(last, 2*cacheLine))
	}
}

// ToWrite prefetches, for writing, the cache line that a value starts in.
func ToWrite[T any](value *T) { toWrite(uintptr(unsafe.Pointer(value))) }

// ToRead is [ToWrite] for reading: other cores keep their copies of the cache line.
func ToRead[T any](value *T) { toRead(uintptr(unsafe.Pointer(value))) }

// Slice prefetches, for reading, the two ends of a short slice.
func Slice[T any](values []T) {
	if len(values) > 0 {
		ToRead(&values[0])
		ToRead(&values[len(values)-1])
	}
}
