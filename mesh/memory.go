package mesh

import "unsafe"

const cacheLine = 64

// aligned returns n zero values, which hold no pointer, from the start of a cache line.
func aligned[T any](n int) []T { return guarded[T](n, 0) }

// private is aligned for what one band writes. The host reads far ahead of a loop, and would
// otherwise take from another thread the very memory that it is working on.
func private[T any](network *Network, n int) []T {
	const guardBytes = 32 << 10
	return guarded[T](n, guardBytes*min(len(network.strips)-1, 1))
}

func guarded[T any](n, guardBytes int) []T {
	var zero T
	bytes := make([]byte, n*int(unsafe.Sizeof(zero))+cacheLine+2*guardBytes)[guardBytes:]
	skip := -uintptr(unsafe.Pointer(&bytes[0])) % cacheLine
	return unsafe.Slice((*T)(unsafe.Pointer(&bytes[skip])), n)
}
