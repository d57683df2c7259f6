package reference

import (
	"iter"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// A probe changes no count. What is cheap to count is always counted, and is read
// through [Meters]. What concerns single messages goes to a [Probe], if there is one.

// Probe is told of each event as it happens. The event is good only during the call.
type Probe func(*Event)

// Event is a step of a core, or a hop.
type Event struct {
	Step  Step
	Cycle int64
	// Cell is where it happened. IO cells are counted on from the last compute cell.
	Cell int
	// Next is the cell that a hop leads to.
	Next    int
	Message *cell.Message
	History *cell.History
	Busy    uint32 // the extra cycles of the step
	// Worked says that an action's predicate held, a diffusion sent something, or a prune kept its diffusion.
	Worked bool
}

// Probes say what is wanted of a chip.
type Probes struct {
	Steps Probe
	Hops  Probe // needs Steps, to keep the histories
}

// Meters reads a chip's counters, which run from cycle 0.
type Meters struct{ chip *chip }

// Cycle returns the number of cycles so far.
func (m Meters) Cycle() int64 { return m.chip.now }

// Grid returns the chip's shape.
func (m Meters) Grid() topology.Grid { return m.chip.grid }

// Cell returns the accounts of a compute cell.
func (m Meters) Cell(id int) explain.Cell {
	t := &m.chip.tiles[id]
	cycles := &t.cycles
	cores := explain.Cores{
		Busy: cycles[busy], Send: cycles[Send], Act: cycles[Act], Diffuse: cycles[Diffuse], Prune: cycles[Prune],
		Throttled: cycles[throttled], Blocked: cycles[blocked],
	}
	cores.Idle = m.chip.now - cores.Total() // an inactive cell is not visited
	return explain.Cell{Cores: cores, Network: t.heldUp, Work: t.work}
}

// IOSends returns how many messages each IO cell has sent, by number.
func (m Meters) IOSends() (sends []int64) {
	for id := m.chip.grid.Cells(); id < len(m.chip.tiles); id++ {
		sends = append(sends, m.chip.tiles[id].cycles[Send])
	}
	return sends
}

// LastEntry returns the last cycle in which a message left an IO cell.
func (m Meters) LastEntry() int64 { return m.chip.lastEntry }

// Hops counts link crossings, with those that cost more.
type Hops struct{ All, Express, BetweenDies int64 }

// Add returns the sum.
func (h Hops) Add(more Hops) Hops {
	return Hops{h.All + more.All, h.Express + more.Express, h.BetweenDies + more.BetweenDies}
}

// HookCounts is the waiting messages that a hook has been shown, and the messages that it has dropped.
type HookCounts struct{ Checks, Dropped int64 }

// Hook returns the hook's counts.
func (m Meters) Hook() HookCounts { return m.chip.hooked }

// KindHops returns the hops of one kind of action.
func (m Meters) KindHops(kind cell.Kind) Hops { return m.chip.kindHops[kind] }

// LinkMeter is a link between compute cells, and the messages that have crossed it.
type LinkMeter struct {
	From, To int
	Port     topology.Port
	Interval int64 // the least cycles between two messages
	Messages int64
	// ByChannel is those of each physical channel. Most links have only the first.
	ByChannel [configs.MaxChannels]int64
}

// Since returns what has crossed since an earlier reading.
func (l LinkMeter) Since(before LinkMeter) LinkMeter {
	l.Messages -= before.Messages
	for channel, messages := range before.ByChannel {
		l.ByChannel[channel] -= messages
	}
	return l
}

// meterLink reads the link of a port of the grid.
func (c *chip) meterLink(t *tile, port int) LinkMeter {
	l := &t.links[port]
	meter := LinkMeter{From: t.id, To: l.to.id, Port: topology.Port(port), Interval: int64(l.Interval)}
	for channel := range c.config.Network.Channels.Count() {
		hops := t.links[onChannel(meter.Port, topology.Port(channel))].hops
		meter.Messages += hops
		meter.ByChannel[channel] = hops
	}
	if c.config.Network.Channels != configs.PhysicalChannels {
		meter.ByChannel = [configs.MaxChannels]int64{meter.Messages}
	}
	return meter
}

// Links yields the links, always in the same order.
func (m Meters) Links() iter.Seq[LinkMeter] {
	return func(yield func(LinkMeter) bool) {
		for id := range m.chip.grid.Cells() {
			t := &m.chip.tiles[id]
			for port, l := range t.links[:m.chip.grid.Ports()] {
				if l.to != nil && l.to.id != id && !yield(m.chip.meterLink(t, port)) {
					return
				}
			}
		}
	}
}

// countHop is for the message that is leaving a link's latch. Leaving an IO cell is not counted as a hop.
func (c *chip) countHop(from *tile, l *link) {
	if c.probes.Hops != nil {
		c.event = Event{Step: Hop, Cycle: c.now, Cell: from.id, Next: l.to.id, Message: &l.latch.body, History: &l.latch.history}
		c.probes.Hops(&c.event)
	}
	if from.isIO() {
		c.lastEntry = c.now
		return
	}
	l.hops++
	hops := &c.kindHops[l.latch.kind]
	if hops.All++; l.express {
		hops.Express++
	}
	if l.BetweenDies {
		hops.BetweenDies++
	}
	c.hops++
	c.moved = true
}

// Meters returns the chip's.
func (c *chip) Meters() Meters { return Meters{c} }
