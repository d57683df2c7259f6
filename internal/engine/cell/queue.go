package cell

import (
	"fmt"

	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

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
func (next links) push(q *Queue, added link) {
	empty := uint32((int64(q.length) - 1) >> 32) // all ones, or 0
	own := added & nodeMask
	last := unchecked.At(next, q.newest^(q.newest^own)&empty) // a lone node links to itself
	q.newest, q.length = own, q.length+1
	*unchecked.At(next, own), *last = *last, added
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

// pool holds the queued messages of many cells.
type pool struct {
	messages []Message
	next     links
	free     []node // the last to be freed on top, where the cache still has them
}

// take returns so many free nodes. The list is good until the pool is next used.
func (p *pool) take(nodes int) []node {
	if len(p.free) < nodes {
		p.grow(nodes)
	}
	kept := len(p.free) - nodes
	taken := p.free[kept:]
	p.free = p.free[:kept]
	return taken
}

// give returns a list to be filled with so many nodes that are free again.
func (p *pool) give(nodes int) []node {
	p.free = p.free[:len(p.free)+nodes]
	return p.free[len(p.free)-nodes:]
}

// takeOne returns a free node, of which there must be one.
func (p *pool) takeOne() node {
	kept := len(p.free) - 1
	taken := p.free[kept]
	p.free = p.free[:kept]
	return taken
}

// ensureFree makes sure of a free node.
func (p *pool) ensureFree() {
	if len(p.free) == 0 {
		p.grow(1)
	}
}

// push appends a node to a queue, and returns it for its message to be filled in.
// [Runner.Post] and [Runner.Defer] spell it out, since it is too large to be inlined.
func (p *pool) push(q *Queue) node {
	p.ensureFree()
	added := p.takeOne()
	p.next.push(q, added)
	return added
}

// fill starts a node's message, and returns it for its payload to be set.
func (p *pool) fill(n node, to Address, tag uint32) *Message {
	m := unchecked.At(p.messages, n)
	m.to, m.tag = to, tag
	return m
}

// pop removes the oldest node of a queue. Its message is good until the next push.
func (p *pool) pop(q *Queue) node {
	removed := p.next.pop(q) & nodeMask
	p.free = append(p.free, removed)
	return removed
}

func (p *pool) grow(nodes int) {
	const fewest = 2048 // so that even the links of two pools lie far apart
	old := max(len(p.next), 1)
	size := min(max(2*old, old+nodes, fewest), nodeMask)
	if size < old+nodes {
		panic(fmt.Errorf("about %d messages are queued, which is all that the host can track", old))
	}
	p.messages = append(hostmem.MakeHuge[Message](size)[:0], p.messages...)[:size]
	p.next = append(hostmem.MakeHuge[link](size)[:0], p.next...)[:size]
	free := hostmem.MakeHuge[node](size)[:0]
	for added := size - 1; added >= old; added-- {
		free = append(free, node(added))
	}
	p.free = append(free, p.free...)
}
