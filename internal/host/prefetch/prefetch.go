// Package prefetch asks the processor for memory that will be read and written soon, so
// that many cache misses are waited for at once. It changes nothing but speed.
package prefetch

import "unsafe"

// Elements asks for some elements of an array. The indexes need not be in bounds.
func Elements[T any](array []T, indexes []uint32) {
	if len(indexes) > 0 {
		elements(uintptr(unsafe.Pointer(unsafe.SliceData(array))), unsafe.Sizeof(array[0]), &indexes[0], len(indexes))
	}
}

// ElementsToRead is [Elements], but leaves them with the other cores too.
func ElementsToRead[T any](array []T, indexes []uint32) {
	if len(indexes) > 0 {
		elementsToRead(uintptr(unsafe.Pointer(unsafe.SliceData(array))), unsafe.Sizeof(array[0]), &indexes[0], len(indexes))
	}
}

// Addresses asks for what lies so many bytes after each address. They are plain numbers, and need not be valid.
func Addresses(list []uintptr, offset uintptr) {
	if len(list) > 0 {
		addresses(offset, &list[0], len(list))
	}
}

// ToWrite asks for the cache line that a value starts in.
func ToWrite[T any](value *T) { toWrite(uintptr(unsafe.Pointer(value))) }

// ToRead is [ToWrite], but leaves the line with the other cores too.
func ToRead[T any](value *T) { toRead(uintptr(unsafe.Pointer(value))) }
