package lockstep

import "time"

const (
	// window is how long the governor measures the helpers before it judges them.
	window        = 10 * time.Millisecond
	shortestPause = 4 * time.Millisecond
	longestPause  = time.Second
	// roundsPerReview is how many rounds pass between readings of the clock.
	roundsPerReview = 16
)

// governor pauses the use of helpers, with exponential backoff, when the caller mostly waits
// for them or steals their work. That usually means that other programs have the host's cores.
type governor struct {
	rounds  int
	since   time.Time // when the window or the pause began
	paused  bool
	pause   time.Duration // doubles while help fails, and halves while it works
	offered int           // the rounds of worker slots offered to helpers in this window
	stolen  int           // how many of those the caller stole
	waited  time.Duration // how long the caller waited for helpers in this window
}

func (g *governor) wantsHelp(rounds int) bool {
	if g.rounds += rounds; g.rounds >= roundsPerReview {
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
	case 5*g.waited > 2*elapsed || 4*g.stolen > 3*g.offered:
		g.paused, g.pause = true, min(max(2*g.pause, shortestPause), longestPause)
	default:
		g.pause /= 2
	}
	g.since, g.offered, g.stolen, g.waited = now, 0, 0, 0
}
