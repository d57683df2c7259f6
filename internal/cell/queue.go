package cell

import (
	"fmt"

	"github.com/ccasim/ccasim/internal/hugepage"
)

// Queue is a first-in first-out list of messages in a pool. It is a ring, held
// by its newest node, so moving the oldest to the back is one step along it.
// The zero value is empty.
type Queue struct {
	newest node
	length uint32
}

// Len returns the number of messages.
func (q *Queue) Len() uint32 { return q.length }

// node is an index in a pool.
type node = uint32

// A link is the next node, below two bits that remember a diffusion's test.
const (
	nodeBits     = 27
	nodeMask     = 1<<nodeBits - 1
	alwaysWanted = 1 << 30
	neverWanted  = 1 << 31
)

// pool holds the queued messages of many cells. Node 0 is never given out: an
// empty queue points at it, which spares push a branch.
type pool struct {
	messages []Message
	links    []uint32
	free     []node // the last to be freed on top, where the cache still has them
}

// push appends a node and returns its message, to be filled in before the next push.
func (p *pool) push(q *Queue, verdict uint32) *Message {
	if len(p.free) == 0 {
		p.grow()
	}
	added := p.free[len(p.free)-1]
	p.free = p.free[:len(p.free)-1]
	before := q.newest
	link := p.links[before]
	oldest := link & nodeMask
	if before == 0 {
		oldest = added
	}
	p.links[before] = link&^nodeMask | added
	p.links[added] = oldest | verdict
	q.newest = added
	q.length++
	return &p.messages[added]
}

func (p *pool) oldest(q *Queue) node { return p.links[q.newest] & nodeMask }

// pop removes the oldest node. Its message is good until the next push.
func (p *pool) pop(q *Queue) *Message {
	newest := q.newest
	link := p.links[newest]
	removed := link & nodeMask
	p.links[newest] = link&^nodeMask | p.links[removed]&nodeMask
	if removed == newest {
		newest = 0
	}
	q.newest = newest
	q.length--
	p.free = p.free[:len(p.free)+1] // there is room for every node
	p.free[len(p.free)-1] = removed
	return &p.messages[removed]
}

func (p *pool) grow() {
	const fewest = 256
	old := len(p.links)
	size := min(max(2*old, fewest), nodeMask)
	if size == old {
		panic(fmt.Errorf("more than %d messages are queued, which is all that the host can track", old))
	}
	p.messages = append(hugepage.Make[Message](size)[:0], p.messages...)[:size]
	p.links = append(hugepage.Make[uint32](size)[:0], p.links...)[:size]
	p.free = hugepage.Make[node](size)[:0]
	for added := size - 1; added >= max(old, 1); added-- {
		p.free = append(p.free, node(added))
	}
}
