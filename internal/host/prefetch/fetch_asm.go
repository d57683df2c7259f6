//go:build (amd64 || arm64) && !purego

package prefetch

//go:noescape
func elements(array, size uintptr, indexes *uint32, count int)

//go:noescape
func elementsToRead(array, size uintptr, indexes *uint32, count int)

//go:noescape
func addresses(offset uintptr, list *uintptr, count int)

func toWrite(address uintptr)
func toRead(address uintptr)
