//go:build !(amd64 || arm64) || purego

package prefetch

import "unsafe"

func elements(_, _ uintptr, _ *uint32, _ int)                        {}
func entries(*Table, unsafe.Pointer, uintptr, int, uintptr, uintptr) {}
func toWrite(uintptr)                                                {}
func toRead(uintptr)                                                 {}
func elementsToRead(_, _ uintptr, _ *uint32, _ int)                  {}
