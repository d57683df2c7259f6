// Package traffic measures the network alone, under synthetic patterns or a file
// of timed messages. Each core does nothing but send, and takes in whatever arrives.
package traffic

import (
	"context"
	"fmt"
	"math"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/mesh"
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
	network *mesh.Network
	config  configs.Config
	source  source
	arrive  func(m message, cycle int64)

	now      int64
	hops     int64
	lastMove int64 // the last cycle in which a message was sent, hopped or arrived

	sites     []mesh.Site // by cell
	cells     []int32     // by site
	oldest    []message   // by cell: its first unsent message
	due       []int64     // by cell: when to tell the network of that message; never once told
	announced []bool      // by cell: the network has been told
	earliest  int64       // the least of due
	waiting   int         // cells whose oldest message has been born

	carried []message // by ticket
	spare   []uint32  // tickets
}

func newDriver(config configs.Config, kernel mesh.Kernel, next source, arrive func(message, int64)) (*driver, error) {
	network, err := mesh.New(config, mesh.Options{Kernel: kernel})
	if err != nil {
		return nil, err
	}
	count, width := config.Chip.Cells(), config.Chip.Width
	d := &driver{
		network: network, config: config, source: next, arrive: arrive,
		sites: make([]mesh.Site, count), cells: make([]int32, network.Sites()),
		oldest: make([]message, count), due: make([]int64, count), announced: make([]bool, count), earliest: never,
	}
	for cell := range count {
		d.sites[cell] = network.Site(cell%width, cell/width)
		d.cells[d.sites[cell]] = int32(cell)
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
	band, serve := d.network.Bands()[0], d.serve
	for steps := 0; !done(); steps++ {
		if steps%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if d.earliest <= d.now {
			d.announce()
		}
		if hops := band.Step(serve).Hops; hops > 0 {
			d.hops += int64(hops)
			d.lastMove = d.now
		}
		d.network.EndCycle()
		d.now++
		if d.inFlight() > 0 && d.still() {
			return fmt.Errorf("the network is deadlocked: no message has moved since cycle %d", d.lastMove)
		}
	}
	return nil
}

func (d *driver) inFlight() int { return len(d.carried) - len(d.spare) }

// still reports whether nothing has moved for so long that no cell can be throttled.
func (d *driver) still() bool {
	const settling = 8
	return d.now > d.lastMove+int64(d.config.Network.Throttle)+settling
}

// skipIdle jumps over the cycles in which an empty network would do nothing. It
// keeps the turn of the ports, which comes round every four cycles.
func (d *driver) skipIdle() {
	if d.inFlight() == 0 && d.waiting == 0 && d.still() && d.earliest != never {
		d.now += (d.earliest - d.now) &^ 3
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
		d.announced[cell] = true
		d.waiting++
		d.network.SetQueues(d.sites[cell], 0, 0, 1)
		d.network.Wake(d.sites[cell])
	}
	d.earliest = earliest
}

func (d *driver) serve(work *mesh.Work) {
	for _, ticket := range work.Arrived {
		m := d.carried[ticket]
		d.arrive(m, d.now)
		// The core takes it at once.
		var outbox uint32
		if d.announced[m.to] {
			outbox = 1
		}
		d.network.SetQueues(d.sites[m.to], 0, 0, outbox)
	}
	d.spare = append(d.spare, work.Arrived...)
	for _, site := range work.Send {
		cell := int(d.cells[site])
		if m := d.oldest[cell]; m.to == m.from {
			d.arrive(m, d.now)
		} else {
			d.network.Send(site, d.sites[m.to], d.ticketFor(m))
		}
		d.announced[cell] = false
		d.waiting--
		d.network.SetQueues(site, 0, 0, 0)
		d.draw(cell)
	}
	if len(work.Arrived)+len(work.Send) > 0 {
		d.lastMove = d.now
	}
}

func (d *driver) ticketFor(m message) uint32 {
	if len(d.spare) == 0 {
		d.carried = append(d.carried, m)
		return uint32(len(d.carried) - 1)
	}
	ticket := d.spare[len(d.spare)-1]
	d.spare, d.carried[ticket] = d.spare[:len(d.spare)-1], m
	return ticket
}

// distance returns the links that a message crosses. Every routing rule takes a shortest way.
func distance(config *configs.Config, m message) int64 {
	along := func(a, b, size int32) int32 {
		apart := max(a-b, b-a)
		if config.Network.Topology == configs.Torus {
			return min(apart, size-apart)
		}
		return apart
	}
	width, height := int32(config.Chip.Width), int32(config.Chip.Height)
	return int64(along(m.from%width, m.to%width, width) + along(m.from/width, m.to/width, height))
}

// crossing is more cycles than any message takes through an empty network.
func crossing(chip configs.Chip) int64 { return int64(chip.Width + chip.Height) }
