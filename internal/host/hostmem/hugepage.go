package hostmem

import (
	"runtime"
	"runtime/debug"
	"unsafe"
)

// Large is the least size, in bytes, that [MakeHuge] spends a system call on.
const Large = 8 << 10

// MakeHuge is make([]T, n), on huge pages where the system gives them on request. The
// first touch of each 4 KiB page is a fault, which in a virtual machine can cost more
// than the work done on the page; a huge page takes one fault for 2 MiB.
func MakeHuge[T any](n int) []T {
	values := make([]T, n)
	if bytes := uintptr(n) * unsafe.Sizeof(values[0]); bytes >= Large {
		advise(uintptr(unsafe.Pointer(&values[0])), bytes)
	}
	return values
}

// PrepareHeap puts the next few dozen megabytes that the process allocates on huge pages,
// whatever their sizes. It allocates a large slice, advises the system to back it with huge
// pages, and frees it untouched for Go's allocator to reuse.
func PrepareHeap() {
	const size = 96 << 20
	if available {
		defer debug.SetGCPercent(debug.SetGCPercent(-1)) // one collection is enough
		MakeHuge[byte](size)
		runtime.GC()
	}
}
