package cell

import "github.com/ccasim/ccasim/internal/host/unchecked"

// Queue is a first-in first-out list of messages in a pool. The zero value is empty.
// It is a ring: the newest node links to the oldest, so moving the oldest to the back changes one index.
type Queue struct {
	newest node // anything if there is none
	length uint32
}

// Len returns the number of messages.
func (q *Queue) Len() uint32 { return q.length }

// node is an index in a pool.
type node = uint32

// link is a node's index. If the node is a diffusion, the top two bits are its [Verdict].
type link = uint32

const (
	nodeBits     = 27
	nodeMask     = 1<<nodeBits - 1
	alwaysWanted = 1 << 30
	neverWanted  = 1 << 31
)

// links is, for each node, the one after it in its queue.
type links []link

// oldest returns the front of a queue that is not empty.
func (next links) oldest(q *Queue) link { return *unchecked.At(next, q.newest) }

// push appends a free node. The processor cannot predict whether the queue is empty, so it does not branch on that.
func (next links) push(q *Queue, added node, verdict Verdict) {
	empty := uint32((int64(q.length) - 1) >> 32)                // all ones, or 0
	last := unchecked.At(next, q.newest^(q.newest^added)&empty) // a lone node links to itself
	q.newest, q.length = added, q.length+1
	*unchecked.At(next, added), *last = *last, added|link(verdict)
}

// unlink removes the front of a queue that is not empty, but leaves its length.
func (next links) unlink(q *Queue) link {
	last := unchecked.At(next, q.newest)
	removed := *last
	*last = *unchecked.At(next, removed&nodeMask)
	return removed
}

// pop removes the front of a queue that is not empty.
func (next links) pop(q *Queue) link {
	q.length--
	return next.unlink(q)
}

// turn moves the front of a queue to the back, so many times.
func (next links) turn(q *Queue, times uint32) {
	newest := q.newest
	for range times % max(q.length, 1) {
		newest = *unchecked.At(next, newest) & nodeMask
	}
	q.newest = newest
}
