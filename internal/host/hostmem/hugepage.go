package hostmem

import (
	"runtime"
	"runtime/debug"
	"unsafe"
)

const (
	pageSize = 2 << 20
	// smallest is the least size at which the page faults saved outweigh the unused rest of a huge
	// page.
	smallest = 512 << 10
)

// MakeHuge is make([]T, n), on huge pages where the system gives them on request. The
// first touch of each 4 KiB page is a fault, which in a virtual machine can cost more
// than the work done on the page; a huge page takes one fault for 2 MiB.
func MakeHuge[T any](n int) []T {
	var element T
	size := int(unsafe.Sizeof(element))
	if !available || n*size < smallest {
		return make([]T, n)
	}
	// The slice is over-allocated so that it can start on a huge page. The excess is never
	// touched, so it takes no memory.
	covered := (n*size + size + pageSize - 1) / pageSize * pageSize
	spacious := make([]T, (covered+pageSize)/size+1)
	start := unsafe.Pointer(unsafe.SliceData(spacious))
	gap := int(-uintptr(start) % pageSize)
	advise(unsafe.Slice((*byte)(unsafe.Add(start, gap)), covered))
	first := (gap + size - 1) / size
	return spacious[first : first+n : first+n]
}

// PrepareHeap puts the next few dozen megabytes that the process allocates on huge pages,
// whatever their sizes. It allocates a large slice, advises the system to back it with huge
// pages, and frees it untouched for Go's allocator to reuse.
func PrepareHeap() {
	const size = 96 << 20
	if available {
		defer debug.SetGCPercent(debug.SetGCPercent(-1)) // one collection is enough
		advise(make([]byte, size))
		runtime.GC()
	}
}
