package reference

import (
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

// Network is an [engine.Network].
type Network struct {
	*chip
	terminals engine.Terminals
	offered   []int // by cell, the length of its outbox: 0 or 1
}

// NewNetwork returns the routers and links alone. A probe is told of each arrival, as an action of kind 0.
func NewNetwork(design engine.Design, terminals engine.Terminals, arrivals Probe) *Network {
	n := &Network{terminals: terminals, offered: make([]int, design.Config.Chip.Cells())}
	n.chip = newChip(design, syntheticCores{n}, Probes{Steps: arrivals})
	n.sinks = true
	return n
}

// Offer implements [engine.Network].
func (n *Network) Offer(id int) {
	n.offered[id] = 1
	n.wake(id)
}

// Cycle implements [engine.Network].
func (n *Network) Cycle() (hops int, err error) {
	err = n.guardedCycle()
	return n.hops, err
}

// Skip implements [engine.Network].
func (n *Network) Skip(cycles int64) { n.now += cycles }

// syntheticCores only send.
type syntheticCores struct{ *Network }

func (s syntheticCores) queues(id int) queues { return queues{outbox: s.offered[id]} }

func (s syntheticCores) deliver(id int, m *message) {
	s.terminals.Arrive(*cell.Payload[uint32](&m.body))
	if s.probes.Steps != nil {
		m.history.Arrived = s.now
		s.event = Event{Step: Act, Cycle: s.now, Cell: id, Message: &m.body, History: &m.history}
		s.probes.Steps(&s.event)
	}
}

func (s syntheticCores) send(id int, into *message) (to int, sent bool) {
	s.offered[id] = 0
	to, *cell.Payload[uint32](&into.body), into.history.Made = s.terminals.Take(id)
	into.history.Sent = s.now
	return to, to != id
}

// drop is never called: these messages have no action for a hook to look at.
func (syntheticCores) drop(int, *message) {}

func (syntheticCores) run(int, Step) (owed uint32) { return 0 }
