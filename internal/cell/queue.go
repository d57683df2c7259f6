package cell

import (
	"fmt"

	"github.com/ccasim/ccasim/internal/hugepage"
)

// Queue is a first-in first-out list of messages in a pool. The zero value is empty.
type Queue struct {
	oldest link // 0 if there is none
	newest node // likewise
	length uint32
}

// Len returns the number of messages.
func (q *Queue) Len() uint32 { return q.length }

// node is an index in a pool.
type node = uint32

// link is a node, below two bits that say what is known of its test if it is a diffusion.
type link = uint32

const (
	nodeBits     = 27
	nodeMask     = 1<<nodeBits - 1
	alwaysWanted = 1 << 30
	neverWanted  = 1 << 31
)

// pool holds the queued messages of many cells. Whether a queue is empty is a
// toss-up, so nothing here branches on it: node 0 takes the writes that are not needed.
type pool struct {
	messages []Message
	next     []link // of a queue's newest node, anything
	free     []node // the last to be freed on top, where the cache still has them
}

// reserve makes sure of so many free nodes.
func (p *pool) reserve(nodes int) {
	if len(p.free) < nodes {
		p.grow(nodes)
	}
}

// push appends a reserved node and returns its message, to be filled in before the next reserve.
func (p *pool) push(q *Queue, verdict link) *Message {
	top := len(p.free) - 1
	added := p.free[top]
	p.free = p.free[:top]
	p.next[q.newest] = added | verdict
	q.oldest |= (added | verdict) & (min(q.length, 1) - 1)
	q.newest = added
	q.length++
	return &p.messages[added]
}

// pop removes the oldest node. Its message is good until the next push.
func (p *pool) pop(q *Queue) *Message {
	removed := q.oldest & nodeMask
	q.length--
	some := -min(q.length, 1)
	q.oldest, q.newest = p.next[removed]&some, q.newest&some
	p.free = append(p.free, removed)
	return &p.messages[removed]
}

// rotate moves the oldest node to the back if moves is all ones, and does nothing if it is 0.
func (p *pool) rotate(q *Queue, moves uint32) {
	oldest := q.oldest
	moves &= -bit(q.length > 1)
	q.oldest ^= (oldest ^ p.next[oldest&nodeMask]) & moves
	p.next[q.newest] = oldest
	q.newest ^= (q.newest ^ oldest&nodeMask) & moves
}

func (p *pool) grow(nodes int) {
	const fewest = 256
	old := max(len(p.next), 1)
	size := min(max(2*old, old+nodes, fewest), nodeMask)
	if size < old+nodes {
		panic(fmt.Errorf("about %d messages are queued, which is all that the host can track", old))
	}
	p.messages = append(hugepage.Make[Message](size)[:0], p.messages...)[:size]
	p.next = append(hugepage.Make[link](size)[:0], p.next...)[:size]
	free := hugepage.Make[node](size)[:0]
	for added := size - 1; added >= old; added-- {
		free = append(free, node(added))
	}
	p.free = append(free, p.free...)
}
