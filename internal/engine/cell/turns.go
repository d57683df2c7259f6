package cell

// Most prune steps find a diffusion that is always wanted, and only move it to the back of its queue.
// While a queue holds no other kind, the fast engine just counts those steps. It turns the queue
// when that is next used, and leaves out the whole rounds.

// turns is how many steps a diffusion queue has yet to be turned by. If the queue holds diffusions that
// are not always wanted, it is minus their number instead.
type turns int64

// doubt is 1 for a diffusion that is not always wanted, and otherwise 0.
func doubt(diffusion link) turns { return turns(^diffusion / alwaysWanted % 2) }

// catchUp makes the turns that a diffusion queue is behind by.
func (next links) catchUp(q *Queue, behind *turns) {
	if *behind > 0 {
		for range *behind % turns(q.length) {
			q.newest = next.oldest(q) & nodeMask
		}
		*behind = 0
	}
}
