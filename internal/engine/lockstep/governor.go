package lockstep

import "time"

const (
	window        = 10 * time.Millisecond
	shortestPause = 4 * time.Millisecond
	longestPause  = time.Second
	// roundsPerLook is how many rounds pass between looks at the clock.
	roundsPerLook = 16
)

// governor does without helpers for a while when they have not paid, which
// mostly means that other programs have the cores.
type governor struct {
	rounds   int
	since    time.Time // when the window or the pause began
	paused   bool
	pause    time.Duration // doubles while help fails, and halves while it works
	shared   int           // shifts offered to helpers in this window
	unhelped int           // those that the caller did after all
	waited   time.Duration
}

func (g *governor) wantsHelp(rounds int) bool {
	if g.rounds += rounds; g.rounds >= roundsPerLook {
		g.rounds = 0
		g.review(time.Now())
	}
	return !g.paused
}

func (g *governor) review(now time.Time) {
	elapsed := now.Sub(g.since)
	switch {
	case g.paused && elapsed < g.pause, !g.paused && elapsed < window:
		return
	case g.paused || g.since.IsZero():
		g.paused = false
	case 5*g.waited > 2*elapsed || 4*g.unhelped > 3*g.shared:
		g.paused, g.pause = true, min(max(2*g.pause, shortestPause), longestPause)
	default:
		g.pause /= 2
	}
	g.since, g.shared, g.unhelped, g.waited = now, 0, 0, 0
}
