//go:build (amd64 || arm64) && !purego

package prefetch

import "unsafe"

//go:noescape
func elements(array, size uintptr, indexes *uint32, count int)

//go:noescape
func elementsToRead(array, size uintptr, indexes *uint32, count int)

//go:noescape
func entries(table *Table, records unsafe.Pointer, recordBytes uintptr, count int, second, third uintptr)

func toWrite(address uintptr)
func toRead(address uintptr)
