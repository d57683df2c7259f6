package lockstep

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

type job struct {
	beforeBarrier func(part, round int) Vote
	afterBarrier  func(part int)
}

func (j job) BeforeBarrier(part, round int) Vote { return j.beforeBarrier(part, round) }
func (j job) AfterBarrier(part int)              { j.afterBarrier(part) }

func TestEachPartRunsOnceARoundAndSeesTheLast(t *testing.T) {
	for _, parts := range []int{1, 2, 3, 17} {
		// Each part reads its neighbour's last round, unsynchronised but for the team.
		counts, finished := [2][]int{make([]int, parts), make([]int, parts)}, make([]int, parts)
		done := 0
		var team *Team
		team = New(parts, job{
			beforeBarrier: func(part, ahead int) Vote {
				round := done + ahead
				if finished[part] != round {
					t.Errorf("part %d of %d begins round %d, and has finished %d", part, parts, round, finished[part])
				}
				counts[(round+1)%2][part] = counts[round%2][(part+1)%parts] + 1
				return For
			},
			afterBarrier: func(part int) {
				team.PrefetchVotes(part)
				finished[part]++
			},
		})
		for burst := range 1000 {
			if maxRounds := 1 + burst%7; burst%100 < 10 {
				done += team.Alone(maxRounds)
			} else {
				done += team.Together(maxRounds)
			}
		}
		team.Finish()
		for part, count := range counts[done%2] {
			if count != done || finished[part] != done {
				t.Errorf("part %d of %d began %d rounds of %d, and finished %d", part, parts, count, done, finished[part])
			}
		}
	}
}

func TestABurstEndsOnAVoteAgainstOrNoneFor(t *testing.T) {
	const parts, maxRounds = 3, 8
	for name, c := range map[string]struct {
		third [parts]Vote // the votes of the third round; in the others the first part is for
		ends  bool
	}{
		"one for":     {[parts]Vote{Abstain, Abstain, For}, false},
		"none for":    {[parts]Vote{}, true},
		"one against": {[parts]Vote{For, For, Against}, true},
	} {
		team := New(parts, job{afterBarrier: func(int) {}, beforeBarrier: func(part, round int) Vote {
			if round == 2 {
				return c.third[part]
			}
			return [parts]Vote{For}[part]
		}})
		want := maxRounds
		if c.ends {
			want = 3
		}
		if got := team.Alone(maxRounds); got != want {
			t.Errorf("%s: %d rounds alone, want %d", name, got, want)
		}
		for range 200 {
			if got := team.Together(maxRounds); got < 1 || got > want { // a helper that is late ends a burst early
				t.Fatalf("%s: %d rounds together, want up to %d", name, got, want)
			}
		}
	}
}

func TestHelpersComeAndLeave(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	var inside, met atomic.Int32
	team := New(2, job{afterBarrier: func(int) {}, beforeBarrier: func(int, int) Vote {
		if inside.Add(1) == 2 {
			met.Store(1)
		}
		time.Sleep(50 * time.Microsecond)
		inside.Add(-1)
		return For
	}})
	for met.Load() == 0 {
		team.Together(1)
	}
	for team.slots[1].hasHelper.Load() {
		time.Sleep(spinTimeout)
	}
	if inside.Load() != 0 {
		t.Error("a part outlived its round")
	}
}

func TestGovernorBacksOffWhileHelpFails(t *testing.T) {
	var g governor
	now := time.Unix(1, 0)
	pass := func(d time.Duration) {
		now = now.Add(d)
		g.review(now)
	}
	pass(0)
	for want := shortestPause; want < longestPause; want *= 2 {
		g.offered, g.waited = 100, window/2
		if pass(window); !g.paused || g.pause != want {
			t.Fatalf("after a window half spent waiting: %+v, want a pause of %v", g, want)
		}
		if pass(want / 2); !g.paused {
			t.Fatal("the pause ended early")
		}
		if pass(want / 2); g.paused {
			t.Fatal("the pause did not end")
		}
	}
	longest := g.pause
	g.offered, g.stolen = 100, 5
	if pass(window); g.paused || g.pause >= longest {
		t.Fatalf("after a good window: %+v", g)
	}
	g.offered, g.stolen = 100, 100
	if pass(window); !g.paused {
		t.Fatal("helpers that never came were kept")
	}
}
