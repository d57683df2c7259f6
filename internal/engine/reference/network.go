package reference

import (
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

// network is an [engine.Network].
type network struct {
	*chip
	synthetic *syntheticCores
}

// NewNetwork returns the routers and links alone.
func NewNetwork(design engine.Design, terminals engine.Terminals) engine.Network {
	synthetic := &syntheticCores{terminals: terminals, offered: make([]int, design.Config.Chip.Cells())}
	return &network{newChip(design, synthetic), synthetic}
}

func (n *network) Offer(cell int) {
	n.synthetic.offered[cell] = 1
	n.wake(cell)
}

func (n *network) Cycle() (hops int) {
	n.cycle()
	return n.hops
}

func (n *network) Skip(cycles int64) { n.now += cycles }

// syntheticCores only send. Whatever step one takes, its action queue is empty afterwards.
type syntheticCores struct {
	terminals engine.Terminals
	offered   []int // by cell, the length of its outbox: 0 or 1
}

func (s *syntheticCores) queues(id int) queues { return queues{outbox: s.offered[id]} }

func (s *syntheticCores) deliver(_ int, m *message) {
	s.terminals.Arrive(*cell.Payload[uint32](&m.body))
}

func (s *syntheticCores) send(id int, into *message) (to int, sent bool) {
	s.offered[id] = 0
	to, *cell.Payload[uint32](&into.body) = s.terminals.Take(id)
	return to, to != id
}

func (s *syntheticCores) run(int, step) (busy uint32) { return 0 }
