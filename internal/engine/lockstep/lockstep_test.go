package lockstep

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

type job struct {
	lead   func(part, round int) Vote
	follow func(part int)
}

func (j job) BeforeBarrier(part, round int) Vote { return j.lead(part, round) }
func (j job) AfterBarrier(part int)              { j.follow(part) }

func TestEachPartRunsOnceARoundAndSeesTheLast(t *testing.T) {
	for _, parts := range []int{1, 2, 3, 17} {
		// Each part reads its neighbour's last round, unsynchronised but for the team.
		counts, followed := [2][]int{make([]int, parts), make([]int, parts)}, make([]int, parts)
		done := 0
		var team *Team
		team = New(parts, job{
			lead: func(part, ahead int) Vote {
				round := done + ahead
				if followed[part] != round {
					t.Errorf("part %d of %d leads round %d, and has followed %d", part, parts, round, followed[part])
				}
				counts[(round+1)%2][part] = counts[round%2][(part+1)%parts] + 1
				return For
			},
			follow: func(part int) {
				team.PrefetchVotes(part)
				followed[part]++
			},
		})
		for burst := range 1000 {
			if most := 1 + burst%7; burst%100 < 10 {
				done += team.Alone(most)
			} else {
				done += team.Together(most)
			}
		}
		team.Finish()
		for part, count := range counts[done%2] {
			if count != done || followed[part] != done {
				t.Errorf("part %d of %d led %d rounds of %d, and followed %d", part, parts, count, done, followed[part])
			}
		}
	}
}

func TestABurstEndsOnAVoteAgainstOrNoneFor(t *testing.T) {
	const parts, most = 3, 8
	for name, c := range map[string]struct {
		third [parts]Vote // the votes of the third round; in the others the first part is for
		ends  bool
	}{
		"one for":     {[parts]Vote{Abstain, Abstain, For}, false},
		"none for":    {[parts]Vote{}, true},
		"one against": {[parts]Vote{For, For, Against}, true},
	} {
		team := New(parts, job{follow: func(int) {}, lead: func(part, round int) Vote {
			if round == 2 {
				return c.third[part]
			}
			return [parts]Vote{For}[part]
		}})
		want := most
		if c.ends {
			want = 3
		}
		if got := team.Alone(most); got != want {
			t.Errorf("%s: %d rounds alone, want %d", name, got, want)
		}
		for range 200 {
			if got := team.Together(most); got < 1 || got > want { // a helper that is late ends a burst early
				t.Fatalf("%s: %d rounds together, want up to %d", name, got, want)
			}
		}
	}
}

func TestHelpersComeAndLeave(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	var inside, met atomic.Int32
	team := New(2, job{follow: func(int) {}, lead: func(int, int) Vote {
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
	for team.shifts[1].staffed.Load() {
		time.Sleep(linger)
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
		g.shared, g.waited = 100, window/2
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
	g.shared, g.unhelped = 100, 5
	if pass(window); g.paused || g.pause >= longest {
		t.Fatalf("after a good window: %+v", g)
	}
	g.shared, g.unhelped = 100, 100
	if pass(window); !g.paused {
		t.Fatal("helpers that never came were kept")
	}
}
