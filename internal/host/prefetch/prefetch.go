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

// Addresses prefetches, for writing, the memory offset bytes after each address. The addresses
// need not be valid.
func Addresses(list []uintptr, offset uintptr) {
	if len(list) > 0 {
		addresses(offset, &list[0], len(list))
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
