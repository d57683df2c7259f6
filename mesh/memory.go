package mesh

import "unsafe"

const cacheLine = 64

// aligned returns n zero values that start on a cache line. T must hold no pointer.
func aligned[T any](n int) []T { return alignedWithGuards[T](n, 0) }

// bandLocal is aligned for memory that one band writes, with padding on both sides if there
// are several bands. The host's hardware prefetcher reads far ahead of a loop, and would
// otherwise take cache lines that another thread is writing.
func bandLocal[T any](network *Network, n int) []T {
	const guardBytes = 32 << 10
	return alignedWithGuards[T](n, guardBytes*min(len(network.extents)-1, 1))
}

func alignedWithGuards[T any](n, guardBytes int) []T {
	var zero T
	bytes := make([]byte, n*int(unsafe.Sizeof(zero))+cacheLine+2*guardBytes)[guardBytes:]
	skip := -uintptr(unsafe.Pointer(&bytes[0])) % cacheLine
	return unsafe.Slice((*T)(unsafe.Pointer(&bytes[skip])), n)
}
