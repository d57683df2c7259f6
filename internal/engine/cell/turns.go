package cell

import "github.com/ccasim/ccasim/internal/host/unchecked"

// Most prune steps find a diffusion that is always wanted, and only move it to the back of its queue.
// While a queue holds no other kind, the fast engine just counts those steps. It turns the queue
// when that is next used, and leaves out the whole rounds.

// turns is how many steps a diffusion queue has yet to be turned by. If the queue holds diffusions that
// are not always wanted, it is minus their number instead.
type turns int64

// doubt is 1 for a diffusion that is not always wanted, and otherwise 0.
func doubt(diffusion link) turns { return turns(^diffusion / alwaysWanted % 2) }

// catchUp makes the turns that a cell's diffusion queue is behind by.
func (r *Runner) catchUp(cell uint32) {
	if *unchecked.At(r.turns, cell) > 0 {
		r.turn(cell)
	}
}

func (r *Runner) turn(cell uint32) {
	q, next := &r.states[cell].Diffusions, r.pool.next
	newest := q.newest
	for range r.turns[cell] % turns(q.length) {
		newest = next[newest] & nodeMask
	}
	q.newest, r.turns[cell] = newest, 0
}
