package lockstep

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

func TestEachPartRunsOnceARoundAndSeesTheLast(t *testing.T) {
	for _, parts := range []int{1, 2, 3, 17} {
		// Each part reads its neighbour's last round, unsynchronised but for the team.
		counts := [2][]int{make([]int, parts), make([]int, parts)}
		round := 0
		team := New(parts, func(part int) int {
			counts[(round+1)%2][part] += counts[round%2][(part+1)%parts] + 1
			return round + part
		})
		for ; round < 3000; round++ {
			clear(counts[(round+1)%2])
			if round%100 < 90 {
				team.Together()
			} else {
				team.Alone()
			}
		}
		for part, count := range counts[0] {
			if count != round || *team.Result(part) != round-1+part {
				t.Errorf("part %d of %d counted %d rounds of %d", part, parts, count, round)
			}
		}
	}
}

func TestHelpersComeAndLeave(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	var inside, met atomic.Int32
	team := New(2, func(int) int32 {
		if inside.Add(1) == 2 {
			met.Store(1)
		}
		time.Sleep(50 * time.Microsecond)
		return inside.Add(-1)
	})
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
