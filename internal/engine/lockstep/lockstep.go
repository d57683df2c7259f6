// Package lockstep runs the parts of a job in parallel, round after round, with a barrier
// between rounds that may be as short as a microsecond.
//
// That is too short to sleep on, so helper goroutines spin. The caller never depends on a
// helper: it steals any work that no helper has claimed. Helpers start when there are rounds
// to run, exit after a spin timeout, and are paused while they bring no speed.
//
// A store can take a tenth of a round to reach another of the host's cores. So rounds come in
// bursts, within which the threads wait only for one another's votes. And the barrier is
// split-phase: a part announces its arrival with its vote, and does the rest of its round
// while the vote travels.
package lockstep

import (
	"runtime"
	"sync/atomic"
	"time"

	"github.com/ccasim/ccasim/internal/host/prefetch"
)

// roundsPerYield is how often a helper lets other goroutines run. It yields between bursts, or
// the runtime would preempt it within one, and stall the round.
const roundsPerYield = 128

// Vote is a part's say in whether a burst goes on. The burst goes on if some part votes For
// and none Against.
type Vote uint64

// The votes.
const (
	Abstain Vote = iota
	For
	Against

	voteBits = 2
)

// Job is work in parts, each round of which has two phases.
type Job interface {
	// BeforeBarrier does the work of a part's round that other parts depend on in the next round.
	// Rounds count from 0 in each burst.
	BeforeBarrier(part, round int) Vote
	// AfterBarrier does the rest of the round, once the part has arrived at the barrier. It may
	// overlap the other parts' next round, and the code that follows [Team.Together].
	AfterBarrier(part int)
}

// cachePadding keeps words that different threads write on different cache lines.
type cachePadding [128]byte

// Team runs one job. Only one goroutine may call its methods, except for [Team.PrefetchVotes].
type Team struct {
	job             Job
	parts           int
	slots           []slot // the first is the calling goroutine's
	_               cachePadding
	started         atomic.Uint64 // the number of the latest burst
	burst           burst
	_               cachePadding
	lastBurstRounds int
	unfinished      bool // helpers may still be in the last round's AfterBarrier
	governor
}

// burst is some consecutive rounds. Bursts and rounds are numbered from 1, over all the bursts
// that were offered to helpers.
type burst struct {
	number, firstRound uint64
	maxRounds          int
}

// slot is a worker slot: the parts that one thread runs. Unless its work is stolen, no other
// thread writes its claimState or votes.
type slot struct {
	claimState atomic.Uint64 // twice the number of the latest burst claimed, less 1 until that burst is finished
	lastRound  uint64        // the latest round in which the slot arrived at the barrier
	_          cachePadding
	hasHelper  atomic.Bool
	_          cachePadding
	voteWords  [2]voteWord // for even and odd rounds, since a thread can be one round ahead
}

// voteWord announces a slot's arrival at the barrier. It holds round<<voteBits | vote.
type voteWord struct {
	atomic.Uint64
	_ cachePadding
}

// New returns a team that uses no more threads than the process may.
func New(parts int, job Job) *Team {
	return &Team{job: job, parts: parts, slots: make([]slot, min(parts, runtime.GOMAXPROCS(0))), burst: burst{firstRound: 1}}
}

// Alone runs a burst of up to maxRounds rounds on the calling goroutine, and returns how many
// it ran.
func (t *Team) Alone(maxRounds int) (rounds int) {
	t.Finish()
	for vote := For; vote == For && rounds < maxRounds; rounds++ {
		vote = Abstain
		for part := range t.parts {
			vote |= t.job.BeforeBarrier(part, rounds)
			t.job.AfterBarrier(part)
		}
	}
	return rounds
}

// Together is [Team.Alone] with whatever helpers there are. It returns once every part has
// done the last round's BeforeBarrier; [Team.Finish] waits for the rest.
func (t *Team) Together(maxRounds int) (rounds int) {
	if len(t.slots) == 1 || !t.wantsHelp(maxRounds) {
		return t.Alone(maxRounds)
	}
	b := burst{t.burst.number + 1, t.burst.firstRound + uint64(t.lastBurstRounds), maxRounds}
	t.burst = b
	storeRelease(&t.started, b.number)
	t.beforeBarrier(0, b, 0, Abstain)
	t.afterBarrier(0)
	for i := 1; i < len(t.slots); i++ {
		if s := &t.slots[i]; !s.hasHelper.Load() {
			s.hasHelper.Store(true)
			go t.runHelper(i)
		}
		t.steal(i, b)
	}
	rounds, waited := t.continueBurst(0, b, runtime.Gosched)
	_, lastWait := t.awaitVotes(b.firstRound+uint64(rounds-1), runtime.Gosched)
	t.lastBurstRounds, t.unfinished = rounds, true
	t.offered, t.waited = t.offered+rounds*(len(t.slots)-1), t.waited+waited+lastWait
	return rounds
}

// steal runs the first round of a slot whose helper is late and has not claimed the burst. It
// votes to end the burst, so that the helper can claim the next one.
func (t *Team) steal(i int, b burst) {
	if spinBriefly(t.voteWord(i, b.firstRound), b.firstRound<<voteBits) {
		return
	}
	t.waited += await(&t.slots[i].claimState, 2*(b.number-1), runtime.Gosched)
	if t.claim(i, b.number) {
		t.beforeBarrier(i, b, 0, Against)
		t.afterBarrier(i)
		storeRelease(&t.slots[i].claimState, 2*b.number)
		t.stolen++
	}
}

// continueBurst runs the rest of a burst for a slot that has run its first round. After a long
// wait it votes to end the burst, since the system may have descheduled another thread.
func (t *Team) continueBurst(slot int, b burst, yield func()) (rounds int, waited time.Duration) {
	for rounds = 1; rounds < b.maxRounds; rounds++ {
		vote, wait := t.awaitVotes(b.firstRound+uint64(rounds-1), yield)
		if waited += wait; vote != For {
			break
		}
		own := Abstain
		if wait > longWait {
			own = Against
		}
		t.beforeBarrier(slot, b, rounds, own)
		t.afterBarrier(slot)
	}
	return rounds, waited
}

// awaitVotes waits at the barrier until every slot has voted on a round, and combines the
// votes.
func (t *Team) awaitVotes(round uint64, yield func()) (vote Vote, waited time.Duration) {
	for i := range t.slots {
		voteWord := t.voteWord(i, round)
		waited += await(voteWord, round<<voteBits, yield)
		vote |= Vote(voteWord.Load() % (1 << voteBits))
	}
	return vote, waited
}

// Finish waits until every part has done the last round's AfterBarrier.
func (t *Team) Finish() {
	for i := 1; t.unfinished && i < len(t.slots); i++ {
		t.waited += await(&t.slots[i].claimState, 2*t.burst.number, runtime.Gosched)
	}
	t.unfinished = false
}

func (t *Team) voteWord(slot int, round uint64) *atomic.Uint64 {
	return &t.slots[slot].voteWords[round%2].Uint64
}

func (t *Team) firstPart(slot int) int { return slot * t.parts / len(t.slots) }

func (t *Team) beforeBarrier(slot int, b burst, round int, vote Vote) {
	number := b.firstRound + uint64(round)
	voteWord := t.voteWord(slot, number)
	prefetch.ToWrite(voteWord)
	for part, end := t.firstPart(slot), t.firstPart(slot+1); part < end; part++ {
		vote |= t.job.BeforeBarrier(part, round)
	}
	storeRelease(voteWord, number<<voteBits|uint64(vote))
	t.slots[slot].lastRound = number
}

// PrefetchVotes prefetches the votes that a part's thread will wait for next. Call it late in
// [Job.AfterBarrier], when the other threads have probably voted.
func (t *Team) PrefetchVotes(part int) {
	own := ((part+1)*len(t.slots) - 1) / t.parts // the inverse of firstPart
	for i := range t.slots {
		prefetch.ToRead(t.voteWord(i, t.slots[own].lastRound))
	}
}

func (t *Team) afterBarrier(slot int) {
	for part, end := t.firstPart(slot), t.firstPart(slot+1); part < end; part++ {
		t.job.AfterBarrier(part)
	}
}

// claim takes a slot for a burst. It fails if another thread has claimed it, or is still
// running its previous burst.
func (t *Team) claim(slot int, burst uint64) bool {
	return t.slots[slot].claimState.CompareAndSwap(2*(burst-1), 2*burst-1)
}

func (t *Team) runHelper(i int) {
	defer t.slots[i].hasHelper.Store(false)
	sinceYield := 0
	for seen := uint64(0); spinUntilTimeout(&t.started, seen+1); {
		if seen = t.started.Load(); !t.claim(i, seen) {
			continue
		}
		b := t.burst // safe to read: the burst cannot end without this slot's vote
		t.beforeBarrier(i, b, 0, Abstain)
		t.afterBarrier(i)
		rounds, _ := t.continueBurst(i, b, sleep)
		storeRelease(&t.slots[i].claimState, 2*seen)
		if sinceYield += rounds; sinceYield >= roundsPerYield {
			sinceYield = 0
			runtime.Gosched()
		}
	}
}
