// Package lockstep runs the parts of a job side by side, round after round, when
// a round may be as short as a microsecond.
//
// That is too short to sleep on, so helper goroutines spin. But the caller never
// depends on one: it does any part that no helper has claimed. Helpers come when
// rounds do, leave when they stop, and are done without while they do not pay.
//
// A word can take a tenth of such a round to get from one core to another. So a
// part's work is in two halves, and the round ends with the first: the second is
// done while the news travels.
package lockstep

import (
	"runtime"
	"sync/atomic"
)

// politeRounds is how often a helper lets other goroutines run. It does so
// between parts, or the runtime would preempt it within one, and stall the round.
const politeRounds = 128

// Job is work in parts.
type Job[R any] interface {
	// Lead does the half of a part's round that other parts depend on in the next.
	Lead(part int) R
	// Follow does the rest. It may run beside the caller, and beside the other parts' next round.
	Follow(part int)
}

// apart keeps words that different threads write on different cache lines.
type apart [128]byte

// Team runs one job. Only one goroutine may call its methods.
type Team[R any] struct {
	job     Job[R]
	parts   []part[R]
	shifts  []shift // the first is the caller's
	_       apart
	started atomic.Uint64 // the latest round
	_       apart
	round   uint64
	behind  bool // the last round's parts may have yet to follow
	owing   bool // the caller's own have
	governor
}

// shift is the parts that one thread does if it can. While it keeps up, no other thread writes here.
type shift struct {
	stage   atomic.Uint64 // twice the latest round claimed, less 1 until that is finished
	_       apart
	staffed atomic.Bool
	_       apart
}

// part has its result beside the word that the caller waits on, so that both come in one transfer.
type part[R any] struct {
	led    atomic.Uint64 // the latest round, for the last part of a shift
	result R
	_      apart
}

// New returns a team that uses no more threads than the process may.
func New[R any](parts int, job Job[R]) *Team[R] {
	return &Team[R]{job: job, parts: make([]part[R], parts), shifts: make([]shift, min(parts, runtime.GOMAXPROCS(0)))}
}

// Result returns what a part's lead gave in the last round.
func (t *Team[R]) Result(part int) *R { return &t.parts[part].result }

// Alone does a whole round on the calling goroutine.
func (t *Team[R]) Alone() {
	t.Finish()
	for part := range t.parts {
		t.parts[part].result = t.job.Lead(part)
		t.job.Follow(part)
	}
}

// Together does a round with whatever help there is. It returns once every part has led.
func (t *Team[R]) Together() {
	if len(t.shifts) == 1 || !t.wantsHelp() {
		t.Alone()
		return
	}
	t.round++
	post(&t.started, t.round)
	t.catchUp()
	t.lead(0)
	// If the others are ahead, they are better told of the next round first.
	if t.owing = true; !t.allLed() {
		t.catchUp()
	}
	for i := 1; i < len(t.shifts); i++ {
		if s := &t.shifts[i]; !s.staffed.Load() {
			s.staffed.Store(true)
			go t.help(i)
		}
		if !reaches(t.led(i), t.round) {
			t.standIn(i)
		}
	}
	t.shared, t.behind = t.shared+len(t.shifts)-1, true
}

func (t *Team[R]) catchUp() {
	if t.owing {
		t.owing = false
		t.follow(0)
	}
}

func (t *Team[R]) allLed() bool {
	for i := 1; i < len(t.shifts); i++ {
		if t.led(i).Load() < t.round {
			return false
		}
	}
	return true
}

// standIn does a shift that is late, if no helper has begun it, and otherwise waits.
func (t *Team[R]) standIn(i int) {
	t.waited += await(&t.shifts[i].stage, 2*(t.round-1))
	if t.claim(i, t.round) {
		t.unhelped++
	}
	t.waited += await(t.led(i), t.round)
}

// Finish waits until every part has followed.
func (t *Team[R]) Finish() {
	t.catchUp()
	for i := 1; t.behind && i < len(t.shifts); i++ {
		t.waited += await(&t.shifts[i].stage, 2*t.round)
	}
	t.behind = false
}

func (t *Team[R]) firstPart(shift int) int { return shift * len(t.parts) / len(t.shifts) }

func (t *Team[R]) led(shift int) *atomic.Uint64 { return &t.parts[t.firstPart(shift+1)-1].led }

func (t *Team[R]) lead(shift int) {
	for part := t.firstPart(shift); part < t.firstPart(shift+1); part++ {
		t.parts[part].result = t.job.Lead(part)
	}
}

func (t *Team[R]) follow(shift int) {
	for part := t.firstPart(shift); part < t.firstPart(shift+1); part++ {
		t.job.Follow(part)
	}
}

// claim does a shift for a round, unless another thread has begun it or is still on the last.
func (t *Team[R]) claim(i int, round uint64) bool {
	stage := &t.shifts[i].stage
	if !stage.CompareAndSwap(2*(round-1), 2*round-1) {
		return false
	}
	t.lead(i)
	post(t.led(i), round)
	t.follow(i)
	post(stage, 2*round)
	return true
}

func (t *Team[R]) help(i int) {
	defer t.shifts[i].staffed.Store(false)
	for seen, rounds := uint64(0), 1; comesSoon(&t.started, seen+1); rounds++ {
		seen = t.started.Load()
		t.claim(i, seen)
		if rounds%politeRounds == 0 {
			runtime.Gosched()
		}
	}
}
