package lockstep

import (
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// spinsPerClockRead is how many times a spin loop polls a word before it reads the clock.
	spinsPerClockRead = 1 << 12
	// spinTimeout is how long a thread spins before it gives way: an idle helper exits, and a
	// thread at the barrier starts to yield.
	spinTimeout = 500 * time.Microsecond
	// longWait is a wait at the barrier that is too long to come from uneven work.
	longWait = 200 * time.Microsecond
)

// spinBriefly reports whether a word reaches a value within a few microseconds.
func spinBriefly(word *atomic.Uint64, value uint64) bool {
	for range spinsPerClockRead {
		if word.Load() >= value {
			return true
		}
	}
	return false
}

// spinUntilTimeout reports whether a word reaches a value within spinTimeout.
func spinUntilTimeout(word *atomic.Uint64, value uint64) bool {
	if spinBriefly(word, value) {
		return true
	}
	for start := time.Now(); time.Since(start) < spinTimeout; runtime.Gosched() {
		if spinBriefly(word, value) {
			return true
		}
	}
	return false
}

// await waits for a word to reach a value, and returns how long that took, or 0 if a brief
// spin was enough. After spinTimeout it calls yield between spins.
func await(word *atomic.Uint64, value uint64, yield func()) time.Duration {
	if spinBriefly(word, value) {
		return 0
	}
	start := time.Now()
	for !spinBriefly(word, value) {
		if time.Since(start) > spinTimeout {
			yield()
		}
	}
	return time.Since(start)
}

// sleep frees the host's core, which the awaited thread may need.
func sleep() { time.Sleep(longWait) }
