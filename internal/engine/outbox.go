package engine

import (
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// madeAtOnce is how many messages an IO cell makes in a row, so that their cache misses overlap.
const madeAtOnce = 16

// share is some of a batch's messages: every so many, or else those listed.
type share struct {
	count       int
	first, step int
	listed      []uint32
}

// index returns the place in the batch of the share's nth message.
func (s *share) index(n int) int {
	if s.step == 0 {
		return int(s.listed[n])
	}
	return s.first + n*s.step
}

// Outbox is one IO cell's share of a batch.
type Outbox struct {
	arrived, taken int // of the share's messages
	share
	ready [madeAtOnce]cell.Message // the nth message is at n mod madeAtOnce
	io    *IO
	topology.IOCell
}

// Len returns the number of messages that have arrived and wait.
func (o *Outbox) Len() int { return o.arrived - o.taken }

// History returns where the oldest message comes from.
func (o *Outbox) History() cell.History {
	i := o.index(o.taken)
	h := cell.History{Made: o.io.arrival(i)}
	if first := o.io.batch.FirstEdge; first > 0 {
		h.Edge = uint32(first + i)
	}
	return h
}

// Take removes the oldest message. If the host cannot make one, the runner of the IO cell notes the fault.
func (o *Outbox) Take(r *cell.Runner, into *cell.Message) {
	if o.taken%madeAtOnce == 0 {
		o.makeMore(r)
	}
	o.takeReady(into)
}

func (o *Outbox) takeReady(into *cell.Message) {
	o.ready[uint(o.taken)%madeAtOnce].CopyTo(into)
	o.taken++
}

// TakeAll is [Outbox.Take] for some IO cells, given by number, and places in a table. It reports whether it emptied an outbox.
func (io *IO) TakeAll(r *cell.Runner, numbers []uint32, table []cell.Message, indexes []uint32) (emptied bool) {
	for _, number := range numbers {
		if o := io.outboxes[number]; o.taken%madeAtOnce == 0 {
			o.makeMore(r)
		}
	}
	fewest := 1
	for i, number := range numbers {
		o := *unchecked.At(io.outboxes, number)
		o.takeReady(unchecked.At(table, indexes[i]))
		fewest = min(fewest, o.Len())
	}
	return fewest == 0
}

func (o *Outbox) makeMore(r *cell.Runner) {
	if err := o.io.make(o.ready[:min(o.count-o.taken, madeAtOnce)], &o.share, o.taken, uint32(o.Gateway)); err != nil {
		r.Fail(uint32(o.Gateway), err)
		// The run ends with this cycle, so any message that can be routed will do.
		o.ready[0] = cell.HostMessage(o.io.machine.CellAddress(o.Gateway), 0)
	}
}
