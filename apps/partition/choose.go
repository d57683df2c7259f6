package partition

import "github.com/ccasim/ccasim/action"

// weighing is how far a worker has got with choosing. It weighs one vertex in a
// step, so that its router works in between.
type weighing struct {
	order
	next uint32
	tally
}

func (p *partitioner) weighNext(c *action.Context, at weighing) {
	w := p.worker(c)
	for int(at.next) < len(w.vertices) {
		v := &w.vertices[at.next]
		at.next++
		if c.Busy(1); at.step%2 == 0 {
			v.goesFirst = c.Rand()%2 == 0
		}
		// If all moved at once, neighbours could swap blocks for ever.
		if v.goesFirst != (at.step%2 == 0) || !v.hasEdges {
			continue
		}
		if at.confined && w.families[v.block] != nil {
			v.next = w.bestPart(c, v, at.leaning)
		} else if !at.confined && !v.settled {
			v.next, v.settled = w.bestBlock(c, v), true
		} else {
			continue
		}
		if at.weighed++; v.next != v.block {
			at.moved++
		}
		p.weigh.Defer(c, at)
		return
	}
	p.rounds.Report(c, at.tally)
}

// bestBlock returns the block that makes a vertex's edges the most likely.
func (w *worker) bestBlock(c *action.Context, v *vertex) block {
	return w.best(v, w.matrix.inUse(c), func(b block) int64 { return w.matrix.likelihood(c, v.neighbours, b) })
}

// bestPart is bestBlock within a split. The parts of a random split are alike, so the matrix cannot yet
// say whether a vertex belongs with its neighbours or apart from them. A leaning says which to try.
func (w *worker) bestPart(c *action.Context, v *vertex, leaning int8) block {
	m, parts := &w.matrix, w.families[v.block]
	var edges, volume int64 // to the whole family, and of it
	for _, part := range parts {
		edges, volume = edges+v.edgesWith(c, part), volume+m.volume(part)
	}
	score := func(part block) int64 {
		score := m.likelihood(c, v.neighbours, part)
		if leaning != 0 { // this is modularity, which keeps the parts from running into one
			c.Busy(divideCycles)
			score += int64(leaning) * (v.edgesWith(c, part)*logUnit - edges*(m.volume(part)*logUnit/volume))
		}
		return score
	}
	return w.best(v, parts, score)
}

// best returns the candidate with the highest score. In a tie the vertex stays in its own block.
func (w *worker) best(v *vertex, candidates []block, score func(block) int64) block {
	chosen, highest := v.block, score(v.block)
	for _, b := range candidates {
		if b == v.block || w.matrix.volume(b) == 0 {
			continue
		}
		if s := score(b); s > highest {
			chosen, highest = b, s
		}
	}
	return chosen
}
