//go:build !(amd64 || arm64) || purego

package prefetch

func elements(_, _ uintptr, _ *uint32, _ int)       {}
func addresses(uintptr, *uintptr, int)              {}
func toWrite(uintptr)                               {}
func toRead(uintptr)                                {}
func elementsToRead(_, _ uintptr, _ *uint32, _ int) {}
