//go:build !amd64 || race || purego

package lockstep

import "sync/atomic"

func storeRelease(word *atomic.Uint64, value uint64) { word.Store(value) }
