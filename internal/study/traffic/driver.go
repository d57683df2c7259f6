// Package traffic measures the network alone, under synthetic patterns or a file
// of timed messages. Each core does nothing but send, and takes in whatever arrives.
package traffic

import (
	"context"
	"fmt"
	"math"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/accounts"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// never is the birth of a message that a cell will not create.
const never = math.MaxInt64

// message goes between two cells, given by id.
type message struct {
	born     int64 // the cycle in which it is created
	from, to int32
}

// source returns a cell's next message, in order of birth. The driver asks only
// once the one before has been sent, so a backlog at a cell takes no memory.
type source func(cell int) message

// driver feeds a source into a network, cycle by cycle.
type driver struct {
	network engine.Network
	ledger  *accounts.Ledger // nil unless explaining
	config  configs.Config
	source  source
	arrive  func(m message, cycle int64)

	slowestHop int64

	now      int64
	hops     int64
	lastMove int64 // the last cycle in which a message was sent, hopped or arrived

	oldest   []message // by cell: its first unsent message
	due      []int64   // by cell: when to tell the network of that message; never once told
	earliest int64     // the least of due
	waiting  int       // cells whose oldest message has been born

	carried []message // by handle
	spare   []uint32  // handles
}

func newDriver(config configs.Config, host Host, next source, arrive func(message, int64)) (d *driver, err error) {
	count := config.Chip.Cells()
	d = &driver{config: config, source: next, arrive: arrive, oldest: make([]message, count), due: make([]int64, count), earliest: never}
	d.slowestHop = slowestHop(config)
	if host.Explain {
		d.ledger = &accounts.Ledger{}
	}
	if d.network, err = host.newNetwork(config, d, d.ledger); err != nil {
		return nil, err
	}
	for cell := range count {
		d.draw(cell)
	}
	return d, nil
}

// draw takes a cell's next message from the source.
func (d *driver) draw(cell int) {
	d.oldest[cell] = d.source(cell)
	d.due[cell] = d.oldest[cell].born
	d.earliest = min(d.earliest, d.due[cell])
}

// runUntil steps the network until done, which it asks before each cycle.
func (d *driver) runUntil(ctx context.Context, done func() bool) error {
	for steps := 0; !done(); steps++ {
		if steps%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if d.earliest <= d.now {
			d.announce()
		}
		hops, err := d.network.Cycle()
		if err != nil {
			return fmt.Errorf("cycle %d: %w", d.now, err)
		}
		if hops > 0 {
			d.hops += int64(hops)
			d.lastMove = d.now
		}
		d.now++
		if d.inFlight() > 0 && d.still() {
			return fmt.Errorf("with network.routing=%s the network is deadlocked: no message has moved since cycle %d", d.config.Network.Routing, d.lastMove)
		}
	}
	return nil
}

func (d *driver) inFlight() int { return len(d.carried) - len(d.spare) }

// still reports whether nothing has moved for so long that neither a throttle nor a slow link explains it.
func (d *driver) still() bool {
	const settling = 8
	return d.now > d.lastMove+int64(d.config.Network.Throttle)+d.slowestHop+settling
}

// skipIdle jumps over the cycles in which an empty network would do nothing. It
// keeps the order in which routers visit their buffers.
func (d *driver) skipIdle() {
	if d.inFlight() == 0 && d.waiting == 0 && d.still() && d.earliest != never {
		idle := (d.earliest - d.now) / engine.RotationCycles * engine.RotationCycles
		d.network.Skip(idle)
		d.now += idle
	}
}

// announce gives an outbox to each cell whose oldest message has been born.
func (d *driver) announce() {
	earliest := int64(never)
	for cell, due := range d.due {
		if due > d.now {
			earliest = min(earliest, due)
			continue
		}
		d.due[cell] = never
		d.waiting++
		d.network.Offer(cell)
	}
	d.earliest = earliest
}

// Take implements [engine.Terminals].
func (d *driver) Take(cell int) (to int, handle uint32, made int64) {
	m := d.oldest[cell]
	if m.to == m.from {
		d.arrive(m, d.now)
	} else {
		handle = d.handleFor(m)
	}
	d.waiting--
	d.lastMove = d.now
	d.draw(cell)
	return int(m.to), handle, m.born
}

// Arrive implements [engine.Terminals].
func (d *driver) Arrive(handle uint32) {
	d.arrive(d.carried[handle], d.now)
	d.spare = append(d.spare, handle)
	d.lastMove = d.now
}

func (d *driver) handleFor(m message) uint32 {
	if len(d.spare) == 0 {
		d.carried = append(d.carried, m)
		return uint32(len(d.carried) - 1)
	}
	handle := d.spare[len(d.spare)-1]
	d.spare, d.carried[handle] = d.spare[:len(d.spare)-1], m
	return handle
}

// crossing is more cycles than any message takes through an empty network.
func crossing(config configs.Config) int64 {
	return int64(config.Chip.Width+config.Chip.Height) * int64(topology.SlowestLink(config).Cycles)
}

// slowestHop is the most cycles that a message can spend waiting for a narrow link, and then on it.
func slowestHop(config configs.Config) int64 {
	link := topology.SlowestLink(config)
	return int64(link.Interval - 1 + link.Cycles - 1)
}
