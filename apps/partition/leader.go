package partition

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/ccasim/ccasim/action"
)

// signal is what the host tells the top cell.
type signal uint8

const (
	quiet   signal = iota // the last phase is over
	update                // an increment has come in
	restart               // the same, and the blocks are to be forgotten
)

// The limits of the search.
const (
	mostConfinedSteps = 14 // after a split
	leaningSteps      = 6  // the first of those
	mostFreeSteps     = 12
	// Moves end once fewer than one vertex in so many moves. A split needs only to be near enough to be judged.
	settledShare, confinedShare = 200, 25
)

// leader is the top cell's state. Its script for an increment is
//
//	move freely, and merge
//	while some block is due: split those, move within the splits, merge, move freely, and merge
//
// where each step of moves is followed by a count of the matrix.
type leader struct {
	order  order // the last
	next   func(p *partitioner, c *action.Context)
	tally  tally     // of the last choice
	recent [2]uint32 // moves in the last two steps

	proposals   []proposal
	splitRounds int
	// tried is, by block, its volume when it was last split with each leaning.
	tried [maxBlocks][2]int64

	done   bool
	blocks int
	length float64
}

// leaderBytes is what the top cell is charged, beside its proposals.
const leaderBytes, proposalBytes = 64 + 16*maxBlocks, 16

func (p *partitioner) onProceed(c *action.Context, s signal) {
	c.Busy(2)
	l := *p.leader.Of(c)
	if s == quiet {
		l.next(p, c)
		return
	}
	if l.next == nil {
		c.Reserve(leaderBytes)
	}
	l.done, l.splitRounds = false, 0
	l.count(p, c, func(p *partitioner, c *action.Context) {
		if s == restart {
			clear(l.tried[:])
			l.mergeAll(p, c, l.split)
		} else {
			l.moveFreely(p, c)
		}
	})
}

// run starts a round, and says what to do once the chip is quiet again.
func (l *leader) run(p *partitioner, c *action.Context, phase phase, next func(*partitioner, *action.Context)) {
	l.order.phase, l.next = phase, next
	p.rounds.Start(c, l.order)
}

func (p *partitioner) endRound(c *action.Context, o order, total tally) {
	switch l := *p.leader.Of(c); o.phase {
	case choosing:
		l.tally = total
	case counting:
		l.order.vertices = total.vertices
	}
}

// count brings every copy of the matrix up to date.
func (l *leader) count(p *partitioner, c *action.Context, next func(*partitioner, *action.Context)) {
	l.run(p, c, counting, func(p *partitioner, c *action.Context) { l.run(p, c, publishing, next) })
}

func (l *leader) moveFreely(p *partitioner, c *action.Context) {
	l.order.step, l.order.confined, l.order.leaning = 0, false, 0
	l.choose(p, c)
}

func (l *leader) choose(p *partitioner, c *action.Context) {
	l.run(p, c, choosing, func(p *partitioner, c *action.Context) {
		if l.recent[l.order.step%2] = l.tally.moved; l.tally.moved == 0 {
			l.endStep(p, c)
			return
		}
		l.move(p, c, l.endStep)
	})
}

func (l *leader) move(p *partitioner, c *action.Context, next func(*partitioner, *action.Context)) {
	l.run(p, c, moving, func(p *partitioner, c *action.Context) { l.count(p, c, next) })
}

// endStep takes another step of moves, unless few vertices still move.
func (l *leader) endStep(p *partitioner, c *action.Context) {
	o, most, among, share := &l.order, mostFreeSteps, l.order.vertices, uint32(settledShare)
	if o.step++; o.confined {
		most, among, share = mostConfinedSteps, 2*l.tally.weighed, confinedShare
	}
	if o.step >= leaningSteps {
		o.leaning = 0
	}
	if o.step%2 == 1 || int(o.step) < most && (l.recent[0]+l.recent[1])*share > among {
		l.choose(p, c)
		return
	}
	l.merge(p, c)
}

func (p *partitioner) onPropose(c *action.Context, merge proposal) {
	c.Busy(1)
	c.Reserve(proposalBytes)
	l := *p.leader.Of(c)
	l.proposals = append(l.proposals, merge)
}

// merge takes the best merges that have no block in common, again and again until there is none.
func (l *leader) merge(p *partitioner, c *action.Context) {
	l.run(p, c, proposing, func(p *partitioner, c *action.Context) {
		switch merges := l.takeProposals(c); {
		case len(merges) > 0:
			l.announce(p, c, merges, l.merge)
		case l.order.confined:
			l.moveFreely(p, c)
		default:
			l.split(p, c)
		}
	})
}

func (l *leader) takeProposals(c *action.Context) (merges []regrouping) {
	c.Busy(len(l.proposals) * (1 + bits.Len(uint(len(l.proposals)))))
	slices.SortFunc(l.proposals, func(a, b proposal) int {
		return cmp.Or(cmp.Compare(a.change, b.change), cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	// A block whose best partner is taken waits for the next round, and does not settle for a worse.
	var spoken [maxBlocks]bool
	for _, merge := range l.proposals {
		if !spoken[merge.from] && !spoken[merge.to] {
			merges = append(merges, regrouping{block: merge.from, other: merge.to})
		}
		spoken[merge.from], spoken[merge.to] = true, true
	}
	c.Reserve(-proposalBytes * len(l.proposals))
	l.proposals = l.proposals[:0]
	return merges
}

// announce broadcasts some splits or merges, and then has them carried out.
func (l *leader) announce(p *partitioner, c *action.Context, regroupings []regrouping, next func(*partitioner, *action.Context)) {
	for _, r := range regroupings {
		p.regroup.Send(c, r)
	}
	l.next = func(p *partitioner, c *action.Context) { l.run(p, c, applying, next) }
}

// mergeAll puts every vertex in one block.
func (l *leader) mergeAll(p *partitioner, c *action.Context, next func(*partitioner, *action.Context)) {
	var merges []regrouping
	used := p.worker(c).matrix.inUse(c)
	for i := 1; i < len(used); i++ {
		merges = append(merges, regrouping{block: used[i], other: used[0]})
	}
	if len(merges) == 0 {
		next(p, c)
		return
	}
	l.announce(p, c, merges, next)
}

// finish notes the result. Merging by pairs can stop short of one block where that is the best of all.
func (l *leader) finish(p *partitioner, c *action.Context) {
	m := &p.worker(c).matrix
	length, asOne := m.length(c, l.order.vertices)
	if l.blocks, l.length = len(m.inUse(c)), length; l.blocks > 1 && asOne < length {
		l.mergeAll(p, c, l.finish)
		return
	}
	l.done = true
}
