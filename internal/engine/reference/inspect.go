package reference

import (
	"slices"

	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// Held is the messages in one part of a cell, oldest first.
type Held struct {
	Part       string
	Diffusions bool
	Messages   []cell.Message
}

// Inspect returns what a compute cell holds, from its input buffers to its links. It leaves out the parts that are empty.
func (e *Engine) Inspect(id int) (parts []Held, busy uint32, throttledFor int64) {
	t, state := &e.tiles[id], &e.program.states[id]
	add := func(part string, diffusions bool, m *cell.Message) {
		if len(parts) == 0 || parts[len(parts)-1].Part != part {
			parts = append(parts, Held{Part: part, Diffusions: diffusions})
		}
		last := &parts[len(parts)-1]
		last.Messages = append(last.Messages, *m)
	}
	addQueue := func(part string, q *cell.Queue) {
		e.program.runner.Queued(q, func(m *cell.Message) { add(part, q == &state.Diffusions, m) })
	}
	for in, buffer := range t.inputs {
		for _, f := range buffer {
			add(e.portName(topology.Port(in))+" input buffer", false, &f.body)
		}
	}
	addQueue("action queue", &state.Actions)
	addQueue("diffusion queue", &state.Diffusions)
	addQueue("outbox", &state.Outbox)
	if t.staging.message != nil {
		add("staging", false, &t.staging.body)
	}
	for latched := t.latched; latched != 0; latched = latched.Rest() {
		add(e.portName(latched.First())+" output latch", false, &t.links[latched.First()].latch.body)
	}
	for out, l := range t.links {
		for _, f := range slices.Backward(l.stages) {
			if f.message != nil {
				add(e.portName(topology.Port(out))+" link", false, &f.body)
			}
		}
	}
	return parts, t.busy, max(t.throttledUntil-e.now, 0)
}
