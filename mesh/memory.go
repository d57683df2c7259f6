package mesh

import (
	"slices"
	"unsafe"
)

const cacheLine, guardBytes = 64, 32 << 10

// aligned returns n zero values that start on a cache line. T must hold no pointer.
func aligned[T any](n int) []T { return alignedIn[T](make([]byte, bytesFor[T](n)), n) }

// bandMemory is the memory that [bandLocal] has given out.
type bandMemory struct {
	used  [][]byte
	spare [][]byte // from before the last repartition, which would otherwise leave a megabyte of garbage
}

// bandLocal is aligned for memory that one band writes, with padding on both sides if there
// are several bands. The host's hardware prefetcher reads far ahead of a loop, and would
// otherwise take cache lines that another thread is writing.
func bandLocal[T any](network *Network, n int) []T {
	if len(network.extents) == 1 {
		return aligned[T](n)
	}
	memory, reused := network.memory.take((bytesFor[T](n)/guardBytes + 3) * guardBytes) // rounded up, to fit again
	values := alignedIn[T](memory[guardBytes:], n)
	if reused {
		clear(values)
	}
	return values
}

func (m *bandMemory) take(bytes int) (memory []byte, reused bool) {
	i := slices.IndexFunc(m.spare, func(spare []byte) bool { return len(spare) == bytes })
	if reused = i >= 0; reused {
		memory = m.spare[i]
		m.spare = slices.Delete(m.spare, i, i+1)
	} else {
		memory = make([]byte, bytes)
	}
	m.used = append(m.used, memory)
	return memory, reused
}

func bytesFor[T any](n int) int {
	var value T
	return n*int(unsafe.Sizeof(value)) + cacheLine
}

func alignedIn[T any](memory []byte, n int) []T {
	skip := -uintptr(unsafe.Pointer(&memory[0])) % cacheLine
	return unsafe.Slice((*T)(unsafe.Pointer(&memory[skip])), n)
}
