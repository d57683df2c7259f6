//go:build !race && !purego

package lockstep

import "sync/atomic"

// post is word.Store without waiting for the other cores to give the word up. On
// amd64 a plain store is still seen after every store before it.
//
//go:noescape
func post(word *atomic.Uint64, value uint64)
