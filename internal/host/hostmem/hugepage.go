package hostmem

import (
	"os"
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
//
// Unless GOGC is set, it also has garbage collected sooner than is usual. A run's memory holds few
// pointers, so a collection costs almost nothing, and the peak is then much nearer to what is in use.
func PrepareHeap() {
	const size, gcPercent = 96 << 20, 40
	percent := debug.SetGCPercent(-1) // one collection is enough
	if available {
		MakeHuge[byte](size)
		runtime.GC()
	}
	if os.Getenv("GOGC") == "" {
		percent = gcPercent
	}
	debug.SetGCPercent(percent)
}
