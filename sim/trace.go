package sim

import (
	"reflect"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/reference"
)

// Trace asks for single events, which needs the reference engine. It changes no count. The
// functions are called in the middle of a cycle, so of the chip they may call only
// [Chip.Owner] and what does not change. An event is good only during the call.
type Trace struct {
	// Step, if set, is called after each step of a core or an IO cell.
	Step func(*Event)
	// Hop, if set, is called as a message leaves a cell or an IO cell by a link.
	Hop func(*Event)
}

// Step is what happened in an [Event].
type Step string

// The steps, and the hop.
const (
	Send    Step = "send"
	Act     Step = "act"
	Diffuse Step = "diffuse"
	Prune   Step = "prune"
	Hop     Step = "hop"
)

// Event is a step or a hop. It names a compute cell by its id, and IO cell k as the number of compute cells plus k.
type Event struct {
	Step  Step
	Cycle int64
	Cell  int
	Next  int // the cell that a hop leads to
	// Work is the message, or the diffusion that is run or pruned.
	Work
	// Sender is the object whose step made the work. It is 0 if the host did.
	Sender action.Address
	// Sent and SentBy are the cycle and the cell of a message's send, which no other message shares.
	Sent   int64
	SentBy int
	// Edge is the arriving edge that the work descends from, or -1. It counts the messages of every [Chip.Stream] so far.
	Edge int
	Busy int // the extra cycles of the step
	// Worked says that an action's predicate held, a diffusion sent something, or a prune kept its diffusion.
	Worked bool
}

// Work is a message or a diffusion.
type Work struct {
	Name   string
	Object action.Address // that it is for

	message     cell.Message
	payloadType reflect.Type
}

// Payload returns what the work carries, as the type that it was registered with.
func (w *Work) Payload() reflect.Value { return w.message.PayloadAs(w.payloadType) }

func (c *Chip) workOf(m *cell.Message, diffusion bool) Work {
	codes := c.cells.Actions()
	if diffusion {
		codes = c.cells.Diffusions()
	}
	if int(m.Kind()) >= len(codes) { // stands in for a message that the host could not make
		return Work{Object: action.Address(m.To()), payloadType: reflect.TypeFor[struct{}]()}
	}
	return Work{codes[m.Kind()].Name, action.Address(m.To()), *m, codes[m.Kind()].Payload}
}

// probes joins the ledger and the trace to the reference engine.
func (c *Chip) probes() (p reference.Probes) {
	steps := [...]Step{reference.Send: Send, reference.Act: Act, reference.Diffuse: Diffuse, reference.Prune: Prune, reference.Hop: Hop}
	var event Event
	relay := func(to func(*Event), e *reference.Event) {
		if h, step := e.History, steps[e.Step]; to != nil && !c.preloading {
			event = Event{
				Step: step, Cycle: e.Cycle, Cell: e.Cell, Next: e.Next, Work: c.workOf(e.Message, step == Diffuse || step == Prune),
				Sender: action.Address(h.Sender), Sent: h.Sent, SentBy: h.SentBy, Edge: int(h.Edge) - 1, Busy: int(e.Busy), Worked: e.Worked,
			}
			to(&event)
		}
	}
	trace := c.options.Trace
	switch {
	case trace.Step != nil || trace.Hop != nil:
		p.Steps = func(e *reference.Event) {
			if relay(trace.Step, e); c.ledger != nil {
				c.ledger.Record(e)
			}
		}
	case c.ledger != nil:
		p.Steps = c.ledger.Record
	}
	if trace.Hop != nil {
		p.Hops = func(e *reference.Event) { relay(trace.Hop, e) }
	}
	return p
}

// Owner returns which of the objects of the chip's first alloc.Deal an object is, or was made for.
// In a graph those are the vertices' roots, so it is the index of the object's vertex. It is not for handlers.
func (c *Chip) Owner(object action.Address) (index int, ok bool) {
	return c.cells.Owner(cell.Address(object))
}

// CellContents is what a compute cell holds between two cycles.
type CellContents struct {
	Parts []CellPart // those that are not empty, from the input buffers to the links
	// Busy and Throttled are the cycles for which it will still be so. Parked counts the entries of its waitlists.
	Busy, Throttled, Parked int
}

// CellPart is a buffer, a queue or a register.
type CellPart struct {
	Name string
	Work []Work // oldest first
}

// Contents returns what a cell holds, such as after a run has stopped. It reports false if
// there is no such cell, or the engine is not the reference one.
func (c *Chip) Contents(cellID int) (contents CellContents, ok bool) {
	c.mustBeBetweenCycles("Contents")
	e, ok := c.engine.(*reference.Engine)
	if !ok || cellID < 0 || cellID >= c.cells.Cells() {
		return contents, false
	}
	parts, busy, throttled := e.Inspect(cellID)
	contents = CellContents{Busy: int(busy), Throttled: int(throttled), Parked: int(c.cells.Parked(uint32(cellID)))}
	for _, held := range parts {
		part := CellPart{Name: held.Part}
		for _, m := range held.Messages {
			part.Work = append(part.Work, c.workOf(&m, held.Diffusions))
		}
		contents.Parts = append(contents.Parts, part)
	}
	return contents, true
}
