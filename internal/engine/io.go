package engine

import (
	"fmt"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/host/padded"
)

// IO is the outboxes of the IO cells. They hold the indexes of a batch's
// messages, which are made as they are needed.
type IO struct {
	machine  *cell.Machine
	deal     configs.Deal
	outboxes []*Outbox
	batch    Batch
}

// Batch is what the host hands to the IO cells for one run.
type Batch struct {
	Len     int
	Message func(i int) action.Message
	// FirstEdge is, if the messages are arriving edges, the number of the first, from 1. Otherwise it is 0.
	FirstEdge int
	Cycle     int64 // the first of the run
}

// madeAtOnce is how many messages an IO cell makes in a row, so that their cache misses overlap.
const madeAtOnce = 16

// Outbox is one IO cell's share of a batch.
type Outbox struct {
	topology.IOCell
	io              *IO
	next, end, step int // the indexes of the messages not yet made
	made            int
	ready           [madeAtOnce]cell.Message // the next so many, the oldest last
}

// NewIO returns empty outboxes.
func NewIO(config configs.Config, machine *cell.Machine) *IO {
	io := &IO{machine: machine, deal: config.IO.Deal}
	var side []Outbox
	for _, at := range topology.Of(config).IOCells() {
		if len(side) == 0 || side[0].Port != at.Port { // different threads serve different sides
			side = padded.Make[Outbox](max(config.Chip.Width, config.Chip.Height))[:0]
		}
		side = append(side, Outbox{IOCell: at, io: io, step: 1})
		io.outboxes = append(io.outboxes, &side[len(side)-1])
	}
	return io
}

// Outboxes returns the IO cells' outboxes by number.
func (io *IO) Outboxes() []*Outbox { return io.outboxes }

// Deal shares a batch among the IO cells.
func (io *IO) Deal(batch Batch) {
	io.batch = batch
	messages, count := batch.Len, len(io.outboxes)
	for k, o := range io.outboxes {
		o.next, o.end, o.step = k*messages/count, (k+1)*messages/count, 1
		if io.deal == configs.Interleaved {
			o.next, o.end, o.step = k, messages, count
		}
		if o.Len() > 0 {
			io.machine.Expect(uint32(o.Gateway), o.Len())
		}
	}
}

// Unsent returns how many of the batch's messages have yet to leave the outboxes.
func (io *IO) Unsent() (unsent int) {
	for _, o := range io.outboxes {
		unsent += o.Len()
	}
	return unsent
}

func (o *Outbox) unmade() int { return (o.end - o.next + o.step - 1) / o.step }

// Len returns the number of messages.
func (o *Outbox) Len() int { return o.unmade() + o.made }

// Empty reports whether there is no message.
func (o *Outbox) Empty() bool { return o.made == 0 && o.next >= o.end }

// History returns where the oldest message comes from.
func (o *Outbox) History() cell.History {
	h, batch := cell.History{Made: o.io.batch.Cycle}, &o.io.batch
	if batch.FirstEdge > 0 {
		h.Edge = uint32(batch.FirstEdge + o.next - o.made*o.step)
	}
	return h
}

// Take removes the oldest message. If the host cannot make one, the runner of the IO cell notes the fault.
func (o *Outbox) Take(r *cell.Runner, into *cell.Message) {
	if o.made == 0 {
		if err := o.makeMore(); err != nil {
			r.Fail(uint32(o.Gateway), err)
			// The run ends with this cycle, so any message that can be routed will do.
			o.ready[0], o.made = cell.HostMessage(o.io.machine.CellAddress(o.Gateway), 0), 1
		}
	}
	o.made--
	o.ready[uint(o.made)%madeAtOnce].CopyTo(into)
}

func (o *Outbox) makeMore() (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = cell.PanicError("the function that makes it", cause)
		}
		if err != nil {
			err = fmt.Errorf("message %d of the host's batch: %w", o.next, err)
		}
	}()
	o.made = min(o.unmade(), madeAtOnce)
	for i := o.made - 1; i >= 0; i-- {
		o.ready[i] = cell.Message(o.io.batch.Message(o.next))
		if err := o.io.machine.Admit(&o.ready[i], uint32(o.Gateway)); err != nil {
			return err
		}
		o.next += o.step
	}
	return nil
}
