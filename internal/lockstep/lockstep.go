// Package lockstep runs the parts of a job side by side, round after round, when
// a round may be as short as a microsecond.
//
// That is too short to sleep on, so helper goroutines spin. But the caller never
// depends on one: it does any part that no helper has claimed. Helpers come when
// rounds do, leave when they stop, and are done without while they do not pay.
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
	// politeRounds is how often a helper lets other goroutines run. It does so
	// between parts, or the runtime would preempt it within one, and stall the round.
	politeRounds = 128
)

// apart keeps words that different threads write on different cache lines.
type apart [128]byte

// Team runs one job. Only one goroutine may call its methods.
type Team struct {
	work    func(part int)
	parts   int
	shifts  []shift // the first is the caller's
	_       apart
	started atomic.Uint64 // the latest round
	_       apart
	round   uint64
	governor
}

// shift is the parts that one thread does if it can.
type shift struct {
	claimed, done atomic.Uint64 // rounds
	_             apart
	staffed       atomic.Bool
	_             apart
}

// New returns a team that calls work once a round for each part, on no more threads than the process may use.
func New(parts int, work func(part int)) *Team {
	return &Team{work: work, parts: parts, shifts: make([]shift, min(parts, runtime.GOMAXPROCS(0)))}
}

// Alone does a round on the calling goroutine.
func (t *Team) Alone() {
	for part := range t.parts {
		t.work(part)
	}
}

// Together does a round with whatever help there is.
func (t *Team) Together() {
	if len(t.shifts) == 1 || !t.wantsHelp() {
		t.Alone()
		return
	}
	t.round++
	t.started.Store(t.round)
	t.do(0)
	for i := 1; i < len(t.shifts); i++ {
		s := &t.shifts[i]
		if !s.staffed.Load() {
			s.staffed.Store(true)
			go t.help(i)
		}
		if s.claimed.Load() != t.round && t.claim(i, t.round) {
			t.unhelped++
		}
	}
	for i := 1; i < len(t.shifts); i++ {
		t.waited += await(&t.shifts[i].done, t.round)
	}
	t.shared += len(t.shifts) - 1
}

func (t *Team) do(i int) {
	for part := i * t.parts / len(t.shifts); part < (i+1)*t.parts/len(t.shifts); part++ {
		t.work(part)
	}
}

// claim does a shift for a round, unless another thread has begun it.
func (t *Team) claim(i int, round uint64) bool {
	s := &t.shifts[i]
	if !s.claimed.CompareAndSwap(round-1, round) {
		return false
	}
	t.do(i)
	s.done.Store(round)
	return true
}

func (t *Team) help(i int) {
	defer t.shifts[i].staffed.Store(false)
	for seen, rounds := uint64(0), 1; t.awaitRound(seen); rounds++ {
		seen = t.started.Load()
		t.claim(i, seen)
		if rounds%politeRounds == 0 {
			runtime.Gosched()
		}
	}
}

// awaitRound reports whether a round after the one seen starts soon enough.
func (t *Team) awaitRound(seen uint64) bool {
	if reaches(&t.started, seen+1) {
		return true
	}
	for start := time.Now(); time.Since(start) < linger; runtime.Gosched() {
		if reaches(&t.started, seen+1) {
			return true
		}
	}
	return false
}

// await waits for a word to reach a round, and returns how long that took unless it was next to nothing.
func await(word *atomic.Uint64, round uint64) time.Duration {
	if reaches(word, round) {
		return 0
	}
	start := time.Now()
	for !reaches(word, round) {
		if time.Since(start) > linger {
			runtime.Gosched()
		}
	}
	return time.Since(start)
}

func reaches(word *atomic.Uint64, round uint64) bool {
	for range patience {
		if word.Load() >= round {
			return true
		}
	}
	return false
}
