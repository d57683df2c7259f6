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
	touched Regions // by the last batch of the kind
}

func (b *batch) messages() []Message { return b.room[:b.count] }

// batchesByKind has a batch for each action, or for each diffusion.
type batchesByKind [MaxKinds]batch

// reserve makes room in empty batches for so many steps each.
func (all *batchesByKind) reserve(kinds, steps int) {
	for kind := range kinds {
		padded.Resize(&all[kind].room, steps)
	}
}

// add copies a message to the batch of its kind, which must have room.
func (all *batchesByKind) add(m *Message) {
	b := &all[m.Kind()]
	into := unchecked.At(b.room, b.count)
	b.count++
	m.CopyTo(into)
}

// cycleBatches is the steps that have been gathered and have yet to run.
type cycleBatches struct {
	actions, diffusions, tests batchesByKind // the tests are those of prune steps
	acted                      []uint32      // cells, in this cycle
	untested                   []uint32      // cells
	untestedLinks              []link        // to the oldest diffusion of each of those

	nodes []node // only for prefetching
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
		r.pool.next.push(&s.Actions, nodes[i], Untested)
		if peaks != nil {
			unchecked.At(peaks, cell).note(s)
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

// Sent ends the step of a cell whose message was taken, and returns how many are left.
func (s *State) Sent() (left uint32) {
	s.Outbox.length--
	return s.Outbox.length
}

// GatherActions takes, for [Runner.RunActions], the oldest action of some cells, and
// some messages of a table that bypass an empty queue. It returns all those cells.
func (r *Runner) GatherActions(cells []uint32, table []Message, bypassing []uint32) []uint32 {
	steps, kinds := len(cells)+len(bypassing), len(r.machine.actions.list)
	r.batches.actions.reserve(kinds, steps)
	earlier := len(r.batches.acted)
	r.batches.acted = slices.Grow(r.batches.acted, steps)[:earlier+steps]
	acting := r.batches.acted[earlier:]
	nodes := r.pool.give(len(cells))[:len(cells)]
	for i, cell := range cells {
		nodes[i] = r.pool.next.pop(&unchecked.At(r.states, cell).Actions) & nodeMask
	}
	r.sortActions(r.pool.messages, nodes, acting)
	r.sortActions(table, bypassing, acting[len(cells):])
	for kind := range kinds {
		r.prefetchObjects(&r.batches.actions[kind])
	}
	someStray, someFull := r.countActions(acting)
	if someFull {
		r.auditBypasses(acting[len(cells):])
	}
	for kind := 0; someStray && kind < kinds; kind++ {
		b := &r.batches.actions[kind]
		b.count = uint32(len(slices.DeleteFunc(b.messages(), func(m Message) bool { return r.isStray(&m) })))
	}
	return acting
}

// auditBypasses is for cells at which a message bypasses the queue. In the model it is in the queue for a
// moment. That is a new peak of actions only if it is the cell's first, and then it is one of bytes too.
func (r *Runner) auditBypasses(cells []uint32) {
	for _, cell := range cells {
		if s := &r.states[cell]; s.bytes()+messageBytes > int64(s.audited.bytes) {
			s.Actions.length++
			r.auditAndBound(cell)
			s.Actions.length--
		}
	}
}

// sortActions copies some messages to the batches of their kinds, and lists their addresses.
func (r *Runner) sortActions(table []Message, indexes, addresses []uint32) {
	addresses = addresses[:len(indexes)]
	for i, index := range indexes {
		m := unchecked.At(table, index)
		addresses[i] = uint32(m.to)
		r.batches.actions.add(m)
	}
}

// countActions turns a list of addresses into their cells, and counts an action at each. It
// reports whether some object does not exist, and whether one more message would take some cell out of its bounds.
func (r *Runner) countActions(acting []uint32) (someStray, someFull bool) {
	var spareSlots, spareBytes int64 // negative if any is
	states, layout := r.states, r.layout
	for i, address := range acting {
		cell := layout.cellOf(Address(address))
		s := unchecked.At(states, cell)
		acting[i] = cell
		s.ran++
		spareSlots |= int64(s.objects) - int64(layout.slotOf(Address(address)))
		spareBytes |= int64(s.audited.bytes) - messageBytes - s.bytes()
	}
	return spareSlots < 0, spareBytes < 0
}

// GatherDiffusions takes the oldest diffusion of some cells, for [Runner.RunDiffusions].
// [Runner.PrepareDiffusions] comes first.
func (r *Runner) GatherDiffusions(cells []uint32) {
	kinds := len(r.machine.diffusions.list)
	r.batches.diffusions.reserve(kinds, len(cells))
	freed := r.pool.give(len(cells))[:len(cells)]
	for i, cell := range cells {
		s := unchecked.At(r.states, cell)
		removed := r.pool.next.pop(&s.Diffusions)
		s.turns += doubt(removed)
		r.renewQuota(cell, s)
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
// It overwrites the list, and keeps it until [Runner.RunPrunes].
func (r *Runner) GatherPrunes(cells []uint32) {
	b := &r.batches
	links := padded.Resize(&b.untestedLinks, len(cells))
	count := r.turnKnown(cells, links)
	b.untested, b.untestedLinks = cells[:count], links[:count]
	prefetch.Elements(r.pool.messages, b.untestedLinks)
}

// turnKnown turns the queues whose oldest diffusion is always wanted. It closes up the list
// of the other cells, lists the links to their oldest, and returns how many there are.
func (r *Runner) turnKnown(cells []uint32, links []link) (count uint32) {
	states, next := r.states, r.pool.next
	for _, cell := range cells {
		s := unchecked.At(states, cell)
		if s.turns >= 0 {
			r.turnLater(cell, s)
			continue
		}
		q := &s.Diffusions
		oldest := next.oldest(q)
		known := uint32(int32(oldest<<1) >> 31) // all ones if always wanted
		q.newest ^= (q.newest ^ oldest&nodeMask) & known
		*unchecked.At(cells, count), *unchecked.At(links, count) = cell, oldest
		count += known + 1
	}
	return count
}

// GatherTests reads the diffusions that [Runner.GatherPrunes] left, once their prefetch has had time.
func (r *Runner) GatherTests() {
	cells, links, kinds := r.batches.untested, r.batches.untestedLinks, len(r.machine.diffusions.list)
	if len(cells) == 0 {
		return
	}
	r.batches.tests.reserve(kinds, len(cells))
	for i, cell := range cells {
		if links[i]&neverWanted != 0 {
			r.dropOldest(cell)
			continue
		}
		r.batches.tests.add(unchecked.At(r.pool.messages, links[i]))
	}
	for kind := range kinds {
		r.prefetchObjects(&r.batches.tests[kind])
	}
}
