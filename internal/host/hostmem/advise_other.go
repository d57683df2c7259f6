//go:build !linux

package hostmem

const available = false

func advise(_, _ uintptr) {}
