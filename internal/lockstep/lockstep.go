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
	// brief is how many times to look for a shift's end before asking whether it has begun.
	brief = 1 << 12
	// linger is how long a helper waits for the next round.
	linger = 500 * time.Microsecond
	// politeRounds is how often a helper lets other goroutines run. It does so
	// between parts, or the runtime would preempt it within one, and stall the round.
	politeRounds = 128
)

// apart keeps words that different threads write on different cache lines.
type apart [128]byte

// Team runs one job, whose parts each give an R. Only one goroutine may call its methods.
type Team[R any] struct {
	work    func(part int) R
	parts   []part[R]
	shifts  []shift // the first is the caller's
	_       apart
	started atomic.Uint64 // the latest round
	_       apart
	round   uint64
	governor
}

// shift is the parts that one thread does if it can. While it keeps up, no other thread writes here.
type shift struct {
	claimed atomic.Uint64 // the latest round
	_       apart
	staffed atomic.Bool
	_       apart
}

// part has its result beside the word that the caller waits on, so that both come in one transfer.
type part[R any] struct {
	done   atomic.Uint64 // the latest round, for the last part of a shift
	result R
	_      apart
}

// New returns a team that calls work once a round for each part, on no more threads than the process may use.
func New[R any](parts int, work func(part int) R) *Team[R] {
	return &Team[R]{work: work, parts: make([]part[R], parts), shifts: make([]shift, min(parts, runtime.GOMAXPROCS(0)))}
}

// Result returns what a part gave in the last round.
func (t *Team[R]) Result(part int) *R { return &t.parts[part].result }

// Alone does a round on the calling goroutine.
func (t *Team[R]) Alone() {
	for part := range t.parts {
		t.parts[part].result = t.work(part)
	}
}

// Together does a round with whatever help there is.
func (t *Team[R]) Together() {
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
		if !reaches(t.done(i), t.round, brief) && s.claimed.Load() != t.round && t.claim(i, t.round) {
			t.unhelped++
		}
	}
	for i := 1; i < len(t.shifts); i++ {
		t.waited += await(t.done(i), t.round)
	}
	t.shared += len(t.shifts) - 1
}

func (t *Team[R]) firstPart(shift int) int { return shift * len(t.parts) / len(t.shifts) }

func (t *Team[R]) done(shift int) *atomic.Uint64 { return &t.parts[t.firstPart(shift+1)-1].done }

func (t *Team[R]) do(shift int) {
	for part := t.firstPart(shift); part < t.firstPart(shift+1); part++ {
		t.parts[part].result = t.work(part)
	}
}

// claim does a shift for a round, unless another thread has begun it.
func (t *Team[R]) claim(i int, round uint64) bool {
	s := &t.shifts[i]
	if !s.claimed.CompareAndSwap(round-1, round) {
		return false
	}
	t.do(i)
	t.done(i).Store(round)
	return true
}

func (t *Team[R]) help(i int) {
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
func (t *Team[R]) awaitRound(seen uint64) bool {
	if reaches(&t.started, seen+1, patience) {
		return true
	}
	for start := time.Now(); time.Since(start) < linger; runtime.Gosched() {
		if reaches(&t.started, seen+1, patience) {
			return true
		}
	}
	return false
}

// await waits for a word to reach a round, and returns how long that took unless it was next to nothing.
func await(word *atomic.Uint64, round uint64) time.Duration {
	if reaches(word, round, patience) {
		return 0
	}
	start := time.Now()
	for !reaches(word, round, patience) {
		if time.Since(start) > linger {
			runtime.Gosched()
		}
	}
	return time.Since(start)
}

func reaches(word *atomic.Uint64, round uint64, looks int) bool {
	for range looks {
		if word.Load() >= round {
			return true
		}
	}
	return false
}
