package partition

import (
	"slices"

	"github.com/ccasim/ccasim/action"
)

const (
	mostSplitRounds = 24 // in one increment
	mostParts       = 8  // of one block
)

// attempt is a way to split a block.
type attempt struct {
	leaning int8
	growth  int64 // of a block's volume, in per cent, after which it is made again
	// fewBlocks is how many there may be after a split into more than two parts.
	fewBlocks int
}

// attempts returns the search for communities, and then that for blocks which link to other blocks.
func attempts() [2]attempt { return [...]attempt{{1, 40, 16}, {-1, 100, 32}} }

// split tries the blocks that are due, or ends the increment if there is none.
func (l *leader) split(p *partitioner, c *action.Context) {
	m := &p.worker(c).matrix
	for i, a := range attempts() {
		due := slices.DeleteFunc(slices.Clone(m.inUse(c)), func(b block) bool {
			c.Busy(2)
			volume, tried := m.volume(b), l.tried[b][i]
			return 100*volume <= (100+a.growth)*tried && 5*volume >= 4*tried // it has not grown, nor been split for good
		})
		if splits := l.planSplits(c, m, due, i, a.fewBlocks); len(splits) > 0 && l.splitRounds < mostSplitRounds {
			l.splitRounds++
			l.order.step, l.order.confined, l.order.leaning = 0, true, a.leaning
			l.announce(p, c, splits, func(p *partitioner, c *action.Context) { l.move(p, c, l.choose) })
			return
		}
	}
	l.finish(p, c)
}

// planSplits gives free blocks to those that are due. While the blocks are few, each is split into more than two.
func (l *leader) planSplits(c *action.Context, m *matrix, due []block, attempt, fewBlocks int) (splits []regrouping) {
	parts, free := min(max(fewBlocks/max(len(m.inUse(c)), 1), 2), mostParts), 0
	for _, b := range due {
		l.tried[b][attempt] = m.volume(b)
		for range parts - 1 {
			for c.Busy(1); free < m.size && m.volume(block(free)) > 0; free++ {
				c.Busy(1)
			}
			if free >= maxBlocks {
				return splits
			}
			l.tried[free] = l.tried[b]
			splits, free = append(splits, regrouping{b, block(free), true}), free+1
		}
	}
	return splits
}
