package engine

import (
	"fmt"
	"math"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/policy"
)

// Batch is what the host hands to the IO cells for one run.
type Batch struct {
	Len     int
	Message func(i int) action.Message
	// FirstEdge is, if the messages are arriving edges, the number of the first, from 1. Otherwise it is 0.
	FirstEdge int
	Cycle     int64 // the first of the run
}

// IO is the outboxes of the IO cells. They hold the indexes of a batch's
// messages, which are made as they are needed.
type IO struct {
	machine  *cell.Machine
	settings configs.IO
	dealer   Chosen[policy.Dealer]
	outboxes []*Outbox
	batch    Batch
	toCome   int // edges that have yet to arrive
}

// NewIO returns empty outboxes.
func NewIO(design Design, machine *cell.Machine) *IO {
	io := &IO{machine: machine, settings: design.Config.IO, dealer: design.Policies.Dealer}
	var side []Outbox
	for _, at := range topology.Of(design.Config).IOCells() {
		if len(side) == 0 || side[0].Port != at.Port { // different threads serve different sides
			side = padded.Make[Outbox](max(design.Config.Chip.Width, design.Config.Chip.Height))[:0]
		}
		side = append(side, Outbox{IOCell: at, io: io})
		io.outboxes = append(io.outboxes, &side[len(side)-1])
	}
	return io
}

// Outboxes returns the IO cells' outboxes by number.
func (io *IO) Outboxes() []*Outbox { return io.outboxes }

// Deal shares a batch among the IO cells.
func (io *IO) Deal(batch Batch) error {
	io.batch, io.toCome = batch, 0
	messages, cells := batch.Len, len(io.outboxes)
	for k, o := range io.outboxes {
		switch first := k * messages / cells; {
		case io.dealer.Set():
			o.share = share{listed: o.listed[:0]}
		case io.settings.Deal == configs.Interleaved:
			o.share = share{first: k, step: cells, count: (messages - k + cells - 1) / cells}
		default:
			o.share = share{first: first, step: 1, count: (k+1)*messages/cells - first}
		}
	}
	if io.dealer.Set() {
		if err := io.dealByPolicy(); err != nil {
			return err
		}
	}
	for _, o := range io.outboxes {
		if o.taken, o.arrived = 0, o.count; io.paced() {
			o.arrived, io.toCome = 0, io.toCome+o.count
		}
		if o.count > 0 {
			io.machine.Expect(uint32(o.Gateway), o.count)
		}
	}
	return nil
}

func (io *IO) dealByPolicy() error {
	if io.batch.Len > math.MaxUint32 {
		return io.dealer.Blame("cannot deal %d messages at once", io.batch.Len)
	}
	var made [madeAtOnce]cell.Message
	return io.dealer.Guard(func() error {
		for all := (share{step: 1, count: io.batch.Len}); all.first < all.count; all.first += madeAtOnce {
			some := made[:min(madeAtOnce, all.count-all.first)]
			if err := io.make(some, &all, 0, 0); err != nil {
				return err
			}
			for j := range some {
				i := all.first + j
				k := io.dealer.Policy.Deal(i, io.batch.Len, int(io.machine.CellOf(some[j].To())))
				if k < 0 || k >= len(io.outboxes) {
					return io.dealer.Blame("gave message %d to IO cell %d; they are numbered from 0 to %d", i, k, len(io.outboxes)-1)
				}
				o := io.outboxes[k]
				o.listed, o.count = append(o.listed, uint32(i)), o.count+1
			}
		}
		return nil
	})
}

// make fills a list with the messages of a share, from its nth on, as sent by a gateway's IO cell.
func (io *IO) make(list []cell.Message, s *share, n int, gateway uint32) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = cell.PanicError("the function that makes it", cause)
		}
		if err != nil {
			err = fmt.Errorf("message %d of the host's batch: %w", s.index(n), err)
		}
	}()
	for i := range list {
		if list[i] = cell.Message(io.batch.Message(s.index(n))); !io.machine.Admit(&list[i], gateway) {
			return io.machine.Refusal(&list[i])
		}
		n++
	}
	return nil
}

// Unsent returns how many of the batch's messages have yet to leave the IO cells.
func (io *IO) Unsent() (unsent int) {
	for _, o := range io.outboxes {
		unsent += o.count - o.taken
	}
	return unsent
}

// paced reports whether the batch's messages arrive at io.rate, and not all at once.
func (io *IO) paced() bool { return io.settings.Rate > 0 && io.batch.FirstEdge > 0 }

// arrival returns the cycle just before which the batch's ith message arrives.
func (io *IO) arrival(i int) int64 {
	if !io.paced() {
		return io.batch.Cycle
	}
	const never = 1 << 62
	return io.batch.Cycle + int64(min(float64(i)/io.settings.Rate, never))
}

// Pending reports whether some edge of the batch has yet to arrive.
func (io *IO) Pending() bool { return io.toCome > 0 }

// Arrive adds to an IO cell's outbox the edges that arrive just before a cycle, and reports whether there are any.
func (io *IO) Arrive(o *Outbox, cycle int64) bool {
	before := o.arrived
	for o.arrived < o.count && io.arrival(o.index(o.arrived)) <= cycle {
		o.arrived++
	}
	io.toCome -= o.arrived - before
	return o.arrived > before
}
