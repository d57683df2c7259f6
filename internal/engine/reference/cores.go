package reference

import (
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

// step is what a core does in a cycle.
type step uint8

const (
	noStep step = iota
	send
	act
	diffuse
	prune
)

// queues is the lengths of a cell's queues.
type queues struct{ actions, diffusions, outbox int }

// cores is what the cells' queues hold, and what their steps do. The chip decides
// when a step is taken. Cells are given as indexes of its tiles.
type cores interface {
	queues(id int) queues
	// deliver adds a message to a cell's action queue.
	deliver(id int, m *message)
	// send takes the oldest message of an outbox, and returns the cell that it is for.
	send(id int, into *message) (to int, sent bool)
	// run takes any other step, and returns the extra cycles that it costs.
	run(id int, s step) (busy uint32)
}

// programCores run an application's handlers.
type programCores struct {
	runner      *cell.Runner
	states      []cell.State
	outboxes    []*engine.Outbox // of the IO cells
	longestBusy uint32
}

func (p *programCores) queues(id int) queues {
	if id >= len(p.states) {
		return queues{outbox: p.outboxes[id-len(p.states)].Len()}
	}
	s := &p.states[id]
	return queues{int(s.Actions.Len()), int(s.Diffusions.Len()), int(s.Outbox.Len())}
}

func (p *programCores) deliver(_ int, m *message) { p.runner.Arrive(&m.body) }

func (p *programCores) send(id int, into *message) (to int, sent bool) {
	if id >= len(p.states) {
		p.outboxes[id-len(p.states)].Take(p.runner, &into.body)
	} else {
		p.runner.Send(uint32(id), &into.body)
	}
	return int(p.runner.CellOf(into.body.To())), true
}

func (p *programCores) run(id int, s step) (busy uint32) {
	switch s {
	case act:
		busy = p.runner.Act(uint32(id))
	case diffuse:
		busy = p.runner.Diffuse(uint32(id))
	default:
		busy = p.runner.Prune(uint32(id))
	}
	p.longestBusy = max(p.longestBusy, busy)
	return busy
}
