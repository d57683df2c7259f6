package lockstep

import (
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// patience is how many times to look at a word before reading the clock.
	patience = 1 << 12
	// linger is how long a helper waits for the next round.
	linger = 500 * time.Microsecond
	// longWait is more than uneven work explains.
	longWait = 200 * time.Microsecond
)

// reaches reports whether a word gets to a value within a few microseconds.
func reaches(word *atomic.Uint64, value uint64) bool {
	for range patience {
		if word.Load() >= value {
			return true
		}
	}
	return false
}

// comesSoon reports whether a word gets to a value before a helper should leave.
func comesSoon(word *atomic.Uint64, value uint64) bool {
	if reaches(word, value) {
		return true
	}
	for start := time.Now(); time.Since(start) < linger; runtime.Gosched() {
		if reaches(word, value) {
			return true
		}
	}
	return false
}

// await waits for a word to get to a value, and returns how long that took unless it was next
// to nothing. Once it has lingered it calls rest between looks.
func await(word *atomic.Uint64, value uint64, rest func()) time.Duration {
	if reaches(word, value) {
		return 0
	}
	start := time.Now()
	for !reaches(word, value) {
		if time.Since(start) > linger {
			rest()
		}
	}
	return time.Since(start)
}

// nap gives up the core, which the thread that is waited for may need.
func nap() { time.Sleep(longWait) }
