//go:build !race && !purego

package lockstep

import "sync/atomic"

// storeRelease is word.Store without the full fence, which would wait for the other cores to
// give up the cache line. On amd64 a plain store is still seen after every earlier store.
//
//go:noescape
func storeRelease(word *atomic.Uint64, value uint64)
