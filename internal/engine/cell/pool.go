package cell

import (
	"fmt"

	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// pool holds the queued messages of many cells.
type pool struct {
	messages []Message
	next     links
	free     []node // the last to be freed on top, where the cache still has them
	issued   int    // the nodes from here on are unused, and not in the free list
}

// take returns so many free nodes. The list is good until the pool is next used.
func (p *pool) take(nodes int) []node {
	if len(p.free) < nodes {
		p.issue(nodes)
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
	taken := *unchecked.At(p.free, uint32(kept))
	p.free = p.free[:kept]
	return taken
}

// ensureFree makes sure of a free node.
func (p *pool) ensureFree() {
	if len(p.free) == 0 {
		p.issue(1)
	}
}

// push appends a node to a queue, and returns it for its message to be filled in.
// [Runner.Post] and [Runner.Defer] spell it out, since it is too large to be inlined.
func (p *pool) push(q *Queue) node {
	p.ensureFree()
	added := p.takeOne()
	p.next.push(q, added, Untested)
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

// adopt moves the messages of a queue from another pool, and returns the queue that they then make.
func (p *pool) adopt(q Queue, from *pool) (moved Queue) {
	for q.length > 0 {
		verdict := from.next.oldest(&q) &^ nodeMask
		p.ensureFree()
		added := p.takeOne()
		p.next.push(&moved, added, Verdict(verdict))
		p.messages[added] = from.messages[from.pop(&q)]
	}
	return moved
}

// issue adds at least so many nodes to the free list, of those that have never been in it.
func (p *pool) issue(nodes int) {
	const fewest = 256
	if p.issued+nodes > nodeMask {
		panic(fmt.Errorf("about %d messages are queued, which is all that the host can track", p.issued))
	}
	end := min(p.issued+max(nodes, fewest), nodeMask)
	if end > len(p.next) {
		p.grow(end)
	}
	for added := end - 1; added >= p.issued; added-- {
		p.free = append(p.free, node(added))
	}
	p.issued = end
}

func (p *pool) grow(nodes int) {
	size := min(max(2*len(p.next), nodes), nodeMask)
	p.messages = append(hostmem.MakeHuge[Message](size)[:0], p.messages...)[:size]
	p.next = append(hostmem.MakeHuge[link](size)[:0], p.next...)[:size]
	p.free = append(hostmem.MakeHuge[node](size)[:0], p.free...)
}

// rewind has a pool that holds nothing start again from its first node. Otherwise, after long
// queues, the few nodes in use would lie scattered over many of the host's cache lines and pages.
func (p *pool) rewind() {
	if len(p.free) == p.issued {
		p.free, p.issued = p.free[:0], 0
	}
}
