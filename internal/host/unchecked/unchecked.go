// Package unchecked indexes slices with no bounds check. It is for the innermost loops of the
// simulator, whose indexes the simulator itself has made. Under the race detector it does
// check.
package unchecked

import "unsafe"

// At is &list[i].
func At[T any](list []T, i uint32) *T {
	if checked {
		return &list[i]
	}
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(list)), uintptr(i)*unsafe.Sizeof(list[0])))
}
