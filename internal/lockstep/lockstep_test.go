package lockstep

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

type job struct {
	lead   func(part int) int
	follow func(part int)
}

func (j job) Lead(part int) int { return j.lead(part) }
func (j job) Follow(part int)   { j.follow(part) }

func TestEachPartRunsOnceARoundAndSeesTheLast(t *testing.T) {
	for _, parts := range []int{1, 2, 3, 17} {
		// Each part reads its neighbour's last round, unsynchronised but for the team.
		counts, followed := [2][]int{make([]int, parts), make([]int, parts)}, make([]int, parts)
		round := 0
		team := New(parts, job{
			lead: func(part int) int {
				counts[(round+1)%2][part] += counts[round%2][(part+1)%parts] + 1
				return followed[part]
			},
			follow: func(part int) { followed[part]++ },
		})
		for ; round < 3000; round++ {
			clear(counts[(round+1)%2])
			if round%100 < 10 {
				team.Alone()
			} else {
				team.Together()
			}
		}
		team.Finish()
		for part, count := range counts[0] {
			if count != round || followed[part] != round || *team.Result(part) != round-1 {
				t.Errorf("part %d of %d led %d rounds of %d, and followed %d", part, parts, count, round, followed[part])
			}
		}
	}
}

func TestHelpersComeAndLeave(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	var inside, met atomic.Int32
	team := New(2, job{follow: func(int) {}, lead: func(int) int {
		if inside.Add(1) == 2 {
			met.Store(1)
		}
		time.Sleep(50 * time.Microsecond)
		return int(inside.Add(-1))
	}})
	for met.Load() == 0 {
		team.Together()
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
