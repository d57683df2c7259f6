package reference

import (
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

// programCores run an application's handlers.
type programCores struct {
	runner      *cell.Runner
	states      []cell.State
	outboxes    []*engine.Outbox // of the IO cells
	longestBusy uint32
	hooked      bool // a hook will look at the messages

	// These are nil unless there is a probe.
	probe  Probe
	inHand *cell.History // see [cell.Runner.KeepHistories]
	event  Event
}

func (p *programCores) queues(id int) queues {
	if id >= len(p.states) {
		return queues{outbox: p.outboxes[id-len(p.states)].Len()}
	}
	s := &p.states[id]
	return queues{int(s.Actions.Len()), int(s.Diffusions.Len()), int(s.Outbox.Len())}
}

func (p *programCores) deliver(_ int, m *message) {
	if p.probe != nil {
		*p.inHand = m.history
		p.inHand.Arrived = p.runner.Cycle()
	}
	p.runner.Arrive(&m.body)
}

func (p *programCores) send(id int, into *message) (to int, sent bool) {
	if id < len(p.states) {
		p.runner.Send(uint32(id), &into.body)
	} else {
		outbox := p.outboxes[id-len(p.states)]
		if p.probe != nil {
			*p.inHand = outbox.History()
		}
		outbox.Take(p.runner, &into.body)
	}
	if p.probe != nil {
		p.inHand.Sent, p.inHand.SentBy = p.runner.Cycle(), id
		into.history = *p.inHand
		p.report(Event{Step: Send, Cell: id, Message: &into.body})
	}
	if machine := p.runner.Machine(); p.hooked {
		into.code = nil
		if kind := int(into.body.Kind()); kind < len(machine.Actions()) && !machine.IsAck(&into.body) {
			into.code = &machine.Actions()[kind]
		}
	}
	return int(p.runner.CellOf(into.body.To())), true
}

func (p *programCores) drop(id int, m *message) {
	p.runner.DescendFrom(&m.history)
	p.runner.Dropped(uint32(id), &m.body)
}

func (p *programCores) run(id int, s Step) (owed uint32) {
	state := &p.states[id]
	diffusions, outbox := state.Diffusions.Len(), state.Outbox.Len()
	var worked bool
	switch s {
	case Act:
		owed = p.runner.Act(uint32(id))
		worked = p.runner.Worked()
	case Diffuse:
		owed = p.runner.Diffuse(uint32(id))
		worked = state.Outbox.Len() > outbox
	default:
		owed = p.runner.Prune(uint32(id))
		worked = state.Diffusions.Len() == diffusions
	}
	if p.probe != nil {
		p.report(Event{Step: s, Cell: id, Message: p.runner.LastStep(), Busy: owed, Worked: worked})
	}
	p.longestBusy = max(p.longestBusy, owed)
	return owed
}

func (p *programCores) report(e Event) {
	p.event = e
	p.event.Cycle, p.event.History = p.runner.Cycle(), p.inHand
	p.probe(&p.event)
}
