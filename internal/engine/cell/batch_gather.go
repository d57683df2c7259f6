package cell

import (
	"slices"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/prefetch"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// Cells do not affect one another within a cycle, so their steps can be taken in
// any order. The fast engine gathers them by kind first: then the processor can
// prefetch all their memory at once, and need not guess which handler comes next.
//
// The loops here make no calls, which lets the compiler keep them in registers.
// What is rare is noted, and seen to afterwards.

// batch is this cycle's steps of one kind.
type batch struct {
	room    []Message
	count   uint32
	touched Regions // by the last step of the kind
}

func (b *batch) messages() []Message { return b.room[:b.count] }

// batchesByKind has a batch for each action, or for each diffusion.
type batchesByKind [MaxKinds]batch

// reserve makes room in empty batches for so many steps each.
func (all *batchesByKind) reserve(kinds, steps int) {
	for kind := range kinds {
		all[kind].room = padded.Sized(all[kind].room, steps)
	}
}

// cycleBatches is the steps that have been gathered and have yet to run.
type cycleBatches struct {
	actions, diffusions batchesByKind
	tests               batch    // of prunes, whatever their kinds
	acting, untested    []uint32 // cells
	untestedNodes       []node   // the oldest diffusion of each of those

	// Scratch lists for prefetching. Nothing else reads them.
	addresses []uintptr
	nodes     []node
}

// Deliver is [Runner.Arrive] for some messages of a table.
func (r *Runner) Deliver(table []Message, indexes []uint32) {
	nodes, peaks := r.pool.take(len(indexes))[:len(indexes)], r.machine.peaks
	for i, index := range indexes {
		m := unchecked.At(table, index)
		cell := r.cellOf(m.to)
		s := unchecked.At(r.states, cell)
		if s.bytes()+messageBytes > r.capacity {
			r.deliverAudited(table, indexes[i:], nodes[i:])
			return
		}
		m.CopyTo(unchecked.At(r.pool.messages, nodes[i]))
		r.pool.next.push(&s.Actions, nodes[i])
		if peaks != nil {
			unchecked.At(peaks, cell).note(s, 0)
		}
	}
}

// deliverAudited gives back the nodes that were taken for some messages, and delivers those one at a time.
func (r *Runner) deliverAudited(table []Message, indexes []uint32, unused []node) {
	copy(r.pool.give(len(unused)), unused)
	for _, index := range indexes {
		r.Arrive(&table[index])
	}
}

// DeliverLate is [Runner.Deliver] for messages that arrived as the cycle before ended.
func (r *Runner) DeliverLate(table []Message, indexes []uint32) {
	r.cycle--
	r.Deliver(table, indexes)
	r.cycle++
}

// TakeOutgoing moves the oldest message of some cells' outboxes to places in a table.
// It counts as the cell's until [State.Sent], since the cycle's arrivals come before its step.
func (r *Runner) TakeOutgoing(cells []uint32, table []Message, indexes []uint32) {
	nodes := r.pool.give(len(cells))[:len(cells)]
	for i, cell := range cells {
		nodes[i] = r.pool.next.unlink(&unchecked.At(r.states, cell).Outbox) & nodeMask
	}
	for i, index := range indexes[:len(nodes)] {
		unchecked.At(r.pool.messages, nodes[i]).CopyTo(unchecked.At(table, index))
	}
}

// Sent ends the step of a cell whose message was taken.
func (s *State) Sent() { s.Outbox.length-- }

// GatherActions takes, for [Runner.RunActions], the oldest action of some cells, and
// some messages of a table that bypass an empty queue. It returns all those cells.
func (r *Runner) GatherActions(cells []uint32, table []Message, bypassing []uint32) []uint32 {
	steps, kinds := len(cells)+len(bypassing), len(r.machine.actions.list)
	r.batches.actions.reserve(kinds, steps)
	acting := padded.Sized(r.batches.acting, steps)
	r.batches.acting = acting
	nodes := r.pool.give(len(cells))[:len(cells)]
	for i, cell := range cells {
		nodes[i] = r.pool.next.pop(&unchecked.At(r.states, cell).Actions) & nodeMask
	}
	r.sortActions(r.pool.messages, nodes, acting)
	r.sortActions(table, bypassing, acting[len(cells):])
	for kind := range kinds {
		r.prefetchObjects(&r.batches.actions[kind])
	}
	someStray, mostBytes := r.countActions(acting)
	r.notePeaks(acting[len(cells):], 1) // in the model a message that bypasses the queue is in it for a moment
	if mostBytes+messageBytes > r.capacity {
		for _, cell := range acting[len(cells):] {
			r.states[cell].Actions.length++
			r.audit(cell)
			r.states[cell].Actions.length--
		}
	}
	for kind := 0; someStray && kind < kinds; kind++ {
		b := &r.batches.actions[kind]
		b.count = uint32(len(slices.DeleteFunc(b.messages(), func(m Message) bool { return r.isStray(&m) })))
	}
	return acting
}

// sortActions copies some messages to the batches of their kinds, and lists their addresses.
func (r *Runner) sortActions(table []Message, indexes, addresses []uint32) {
	addresses = addresses[:len(indexes)]
	for i, index := range indexes {
		m := unchecked.At(table, index)
		b := &r.batches.actions[m.Kind()]
		addresses[i] = uint32(m.to)
		m.CopyTo(unchecked.At(b.room, b.count))
		b.count++
	}
}

// countActions turns a list of addresses into their cells, and counts an action at each. It
// reports whether some object does not exist, and the most bytes that a cell holds.
func (r *Runner) countActions(acting []uint32) (someStray bool, mostBytes int64) {
	var spare int64 // negative if a slot is beyond a cell's objects
	states, layout, cycle := r.states, r.layout, r.cycle
	for i, address := range acting {
		cell := layout.cellOf(Address(address))
		s := unchecked.At(states, cell)
		acting[i] = cell
		s.ran, s.ranIn = s.ran+1, cycle
		spare |= int64(s.objects) - int64(layout.slotOf(Address(address)))
		mostBytes = max(mostBytes, s.bytes())
	}
	return spare < 0, mostBytes
}

// GatherDiffusions takes the oldest diffusion of some cells, for [Runner.RunDiffusions].
// [Runner.PrepareDiffusions] comes first.
func (r *Runner) GatherDiffusions(cells []uint32) {
	kinds := len(r.machine.diffusions.list)
	r.batches.diffusions.reserve(kinds, len(cells))
	freed := r.pool.give(len(cells))[:len(cells)]
	for i, cell := range cells {
		removed := r.pool.next.pop(&unchecked.At(r.states, cell).Diffusions)
		*unchecked.At(r.turns, cell) += doubt(removed)
		freed[i] = removed & nodeMask
		m := unchecked.At(r.pool.messages, removed&nodeMask)
		b := &r.batches.diffusions[m.Kind()]
		m.CopyTo(unchecked.At(b.room, b.count))
		b.count += 1 - removed/neverWanted
	}
	for kind := range kinds {
		r.prefetchObjects(&r.batches.diffusions[kind])
	}
}

// GatherPrunes moves the oldest diffusion of some cells to the back, where it is known to
// be wanted. That is the whole of their step. It leaves the other cells for [Runner.GatherTests].
// The cells are given as indexes into a table of their ids.
func (r *Runner) GatherPrunes(ids, indexes []uint32) {
	b := &r.batches
	untested := r.countTurns(ids, indexes)
	states, next, count := r.states, r.pool.next, uint32(0)
	for _, cell := range untested {
		q := &unchecked.At(states, cell).Diffusions
		oldest := next.oldest(q)
		known := uint32(int32(oldest<<1) >> 31) // all ones if always wanted
		q.newest ^= (q.newest ^ oldest&nodeMask) & known
		*unchecked.At(untested, count) = cell
		count += known + 1
	}
	b.untested = untested[:count]
	b.untestedNodes = r.oldestDiffusions(b.untestedNodes, b.untested)
	prefetch.Elements(r.pool.messages, b.untestedNodes)
}

// countTurns counts a prune step for those cells whose queues can be turned later, and returns the others.
func (r *Runner) countTurns(ids, indexes []uint32) (others []uint32) {
	all, count := r.turns, uint32(0)
	others = padded.Sized(r.batches.untested, len(indexes))
	for _, index := range indexes {
		cell := *unchecked.At(ids, index)
		behind := unchecked.At(all, cell)
		later := bit(*behind >= 0)
		*behind += turns(later)
		*unchecked.At(others, count) = cell
		count += 1 - later
	}
	return others[:count]
}

// oldestDiffusions lists the front of some cells' diffusion queues, in the room of an old list.
func (r *Runner) oldestDiffusions(old []node, cells []uint32) []node {
	nodes := padded.Sized(old, len(cells))[:len(cells)]
	for i, cell := range cells {
		nodes[i] = r.pool.next.oldest(&unchecked.At(r.states, cell).Diffusions) & nodeMask
	}
	return nodes
}

// GatherTests reads the diffusions that [Runner.GatherPrunes] left, once their prefetch has had time.
func (r *Runner) GatherTests() {
	b, nodes := &r.batches.tests, r.batches.untestedNodes
	b.room, b.count = padded.Sized(b.room, len(nodes)), uint32(len(nodes))
	for i, oldest := range nodes {
		r.pool.messages[oldest].CopyTo(&b.room[i])
	}
	r.prefetchObjects(b)
}
