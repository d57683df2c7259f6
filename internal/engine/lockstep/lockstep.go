// Package lockstep runs the parts of a job side by side, round after round, when
// a round may be as short as a microsecond.
//
// That is too short to sleep on, so helper goroutines spin. But the caller never
// depends on one: it does any part that no helper has claimed. Helpers come when
// rounds do, leave when they stop, and are done without while they do not pay.
//
// A word can take a tenth of such a round to get from one core to another. So rounds
// come in bursts, within which the threads wait only for one another's votes. And
// a part's work is in two halves: the second is done while its vote travels.
package lockstep

import (
	"runtime"
	"sync/atomic"
	"time"

	"github.com/ccasim/ccasim/internal/host/prefetch"
)

// politeRounds is how often a helper lets other goroutines run. It does so
// between bursts, or the runtime would preempt it within one, and stall the round.
const politeRounds = 128

// Vote is a part's say in whether a burst goes on. It does if some part is for that and none against.
type Vote uint64

// The votes.
const (
	Abstain Vote = iota
	For
	Against

	voteBits = 2
)

// Job is work in parts.
type Job interface {
	// BeforeBarrier does the half of a part's round that other parts depend on in the next.
	// Rounds count from 0 in each burst.
	BeforeBarrier(part, round int) Vote
	// AfterBarrier does the rest. It may run beside the caller, and beside the other parts' next round.
	AfterBarrier(part int)
}

// gap keeps words that different threads write on different cache lines.
type gap [128]byte

// Team runs one job. But for [Team.PrefetchVotes], only one goroutine may call its methods.
type Team struct {
	job     Job
	parts   int
	shifts  []shift // the first is the caller's
	_       gap
	started atomic.Uint64 // the latest burst
	burst   burst
	_       gap
	led     int  // the rounds of the last burst
	behind  bool // the last round's parts may have yet to follow
	governor
}

// burst is some rounds in a row. Both count from 1, through all that are shared.
type burst struct {
	number, firstRound uint64
	most               int // rounds
}

// shift is the parts that one thread does if it can. While it keeps up, no other thread writes here.
type shift struct {
	stage   atomic.Uint64 // twice the latest burst claimed, less 1 until that is finished
	latest  uint64        // the round that it led last
	_       gap
	staffed atomic.Bool
	_       gap
	ballots [2]ballot // by turns, since a thread can be a round ahead
}

// ballot is the latest round that a shift has led, above its vote.
type ballot struct {
	atomic.Uint64
	_ gap
}

// New returns a team that uses no more threads than the process may.
func New(parts int, job Job) *Team {
	return &Team{job: job, parts: parts, shifts: make([]shift, min(parts, runtime.GOMAXPROCS(0))), burst: burst{firstRound: 1}}
}

// Alone does a burst of at most so many rounds on the calling goroutine, and returns how many it did.
func (t *Team) Alone(most int) (rounds int) {
	t.Finish()
	for vote := For; vote == For && rounds < most; rounds++ {
		vote = Abstain
		for part := range t.parts {
			vote |= t.job.BeforeBarrier(part, rounds)
			t.job.AfterBarrier(part)
		}
	}
	return rounds
}

// Together is [Team.Alone] with whatever help there is. It returns once every part has led the last round.
func (t *Team) Together(most int) (rounds int) {
	if len(t.shifts) == 1 || !t.wantsHelp(most) {
		return t.Alone(most)
	}
	b := burst{t.burst.number + 1, t.burst.firstRound + uint64(t.led), most}
	t.burst = b
	post(&t.started, b.number)
	t.lead(0, b, 0, Abstain)
	t.follow(0)
	for i := 1; i < len(t.shifts); i++ {
		if s := &t.shifts[i]; !s.staffed.Load() {
			s.staffed.Store(true)
			go t.help(i)
		}
		t.standIn(i, b)
	}
	rounds, waited := t.goOn(0, b, runtime.Gosched)
	_, lastWait := t.count(b.firstRound+uint64(rounds-1), runtime.Gosched)
	t.led, t.behind = rounds, true
	t.shared, t.waited = t.shared+rounds*(len(t.shifts)-1), t.waited+waited+lastWait
	return rounds
}

// standIn does a shift that is late for a burst, if no helper has begun it. That
// ends the burst, to give the helper another chance.
func (t *Team) standIn(i int, b burst) {
	if reaches(t.ballot(i, b.firstRound), b.firstRound<<voteBits) {
		return
	}
	t.waited += await(&t.shifts[i].stage, 2*(b.number-1), runtime.Gosched)
	if t.claim(i, b.number) {
		t.lead(i, b, 0, Against)
		t.follow(i)
		post(&t.shifts[i].stage, 2*b.number)
		t.unhelped++
	}
}

// goOn does the rest of a burst for a shift that has done its first round. After a
// long wait it ends the burst, for the other thread may have lost its core.
func (t *Team) goOn(shift int, b burst, rest func()) (rounds int, waited time.Duration) {
	for rounds = 1; rounds < b.most; rounds++ {
		vote, wait := t.count(b.firstRound+uint64(rounds-1), rest)
		if waited += wait; vote != For {
			break
		}
		own := Abstain
		if wait > longWait {
			own = Against
		}
		t.lead(shift, b, rounds, own)
		t.follow(shift)
	}
	return rounds, waited
}

// count waits for the votes on a round.
func (t *Team) count(round uint64, rest func()) (vote Vote, waited time.Duration) {
	for i := range t.shifts {
		ballot := t.ballot(i, round)
		waited += await(ballot, round<<voteBits, rest)
		vote |= Vote(ballot.Load() % (1 << voteBits))
	}
	return vote, waited
}

// Finish waits until every part has followed.
func (t *Team) Finish() {
	for i := 1; t.behind && i < len(t.shifts); i++ {
		t.waited += await(&t.shifts[i].stage, 2*t.burst.number, runtime.Gosched)
	}
	t.behind = false
}

func (t *Team) ballot(shift int, round uint64) *atomic.Uint64 {
	return &t.shifts[shift].ballots[round%2].Uint64
}

func (t *Team) firstPart(shift int) int { return shift * t.parts / len(t.shifts) }

func (t *Team) lead(shift int, b burst, round int, vote Vote) {
	number := b.firstRound + uint64(round)
	ballot := t.ballot(shift, number)
	prefetch.ToWrite(ballot)
	for part, end := t.firstPart(shift), t.firstPart(shift+1); part < end; part++ {
		vote |= t.job.BeforeBarrier(part, round)
	}
	post(ballot, number<<voteBits|uint64(vote))
	t.shifts[shift].latest = number
}

// PrefetchVotes asks for the votes that a part will need. It is for the later half of [Job.AfterBarrier].
func (t *Team) PrefetchVotes(part int) {
	own := ((part+1)*len(t.shifts) - 1) / t.parts // the inverse of firstPart
	for i := range t.shifts {
		prefetch.ToRead(t.ballot(i, t.shifts[own].latest))
	}
}

func (t *Team) follow(shift int) {
	for part, end := t.firstPart(shift), t.firstPart(shift+1); part < end; part++ {
		t.job.AfterBarrier(part)
	}
}

// claim takes a shift for a burst, unless another thread has begun it or is still on the last.
func (t *Team) claim(shift int, burst uint64) bool {
	return t.shifts[shift].stage.CompareAndSwap(2*(burst-1), 2*burst-1)
}

func (t *Team) help(i int) {
	defer t.shifts[i].staffed.Store(false)
	sinceYield := 0
	for seen := uint64(0); comesSoon(&t.started, seen+1); {
		if seen = t.started.Load(); !t.claim(i, seen) {
			continue
		}
		b := t.burst // which cannot end without this shift
		t.lead(i, b, 0, Abstain)
		t.follow(i)
		rounds, _ := t.goOn(i, b, nap)
		post(&t.shifts[i].stage, 2*seen)
		if sinceYield += rounds; sinceYield >= politeRounds {
			sinceYield = 0
			runtime.Gosched()
		}
	}
}
