package sim

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/ccasim/ccasim/internal/cell"
	"github.com/ccasim/ccasim/mesh"
)

// worker takes the steps of the cores in one band of the network.
type worker struct {
	chip     *Chip
	network  *mesh.Network
	band     *mesh.Band
	core     *cell.Core
	messages []cell.Message // by ticket
	hand     []uint32       // spare tickets
	serve    func(*mesh.Work)
	longest  uint32 // the most cycles that a step has owed
	progress int
	_        [64]byte // keeps the next worker off this one's cache lines
}

// report is what a worker found in its last step.
type report struct {
	mesh.Tally
	progress   int // sends, actions and diffusions
	terminated bool
	fault      error
}

func newWorker(chip *Chip, band *mesh.Band) *worker {
	w := &worker{
		chip: chip, network: chip.network, band: band, core: chip.cells.NewCore(),
		messages: chip.tickets.messages,
	}
	w.serve = w.takeSteps // bound once, to allocate nothing in a cycle
	return w
}

func (w *worker) step() (r report) {
	defer w.survive(&r)
	w.progress = 0
	tally := w.band.Step(w.serve)
	return report{tally, w.progress, w.core.Terminated(), w.core.Fault()}
}

// survive turns a handler's panic into the error of the run.
func (w *worker) survive(r *report) {
	cause := recover()
	if cause == nil {
		return
	}
	err, ok := cause.(error)
	if _, bug := cause.(runtime.Error); bug || !ok {
		err = fmt.Errorf("a handler panicked: %v\n\n%s", cause, debug.Stack())
	}
	r.fault = err
	if site := w.core.Site(); site != 0 {
		r.fault = fmt.Errorf("%s: %w", w.chip.cells.Describe(site), err)
	}
}

func (w *worker) takeSteps(work *mesh.Work) {
	// Arrivals must come first. The rest is in the order that gives memory time to arrive.
	core := w.core
	core.ForeseeMessages(w.messages, work.Arrived)
	core.ForeseeMessages(w.messages, w.hand[len(w.hand)-min(max(len(work.Send)-len(work.Arrived), 0), len(w.hand)):])
	core.GatherPrunes(work.Prune)
	core.GatherDiffusions(work.Diffuse)
	w.deliver(work.Arrived)
	core.GatherActions(work.Act)
	w.send(work.Send)
	core.Fetch()
	w.finish(core.RunPrunes())
	core.RunDiffusions()
	w.finish(work.Diffuse)
	core.RunActions()
	w.finish(work.Act)
	w.progress += len(work.Send) + len(work.Act) + len(work.Diffuse)
	w.hand = w.chip.tickets.trim(w.hand)
}

func (w *worker) deliver(tickets []uint32) {
	w.core.Deliver(w.messages, tickets)
	w.hand = append(w.hand, tickets...)
}

// send has two loops, so that the host can overlap more turns of each.
func (w *worker) send(sites []mesh.Site) {
	for len(w.hand) < len(sites) {
		w.hand = w.chip.tickets.refill(w.hand)
	}
	io, cells, kept := &w.chip.io, w.chip.cells, len(w.hand)-len(sites)
	tickets := w.hand[kept:][:len(sites)]
	for i, site := range sites {
		m := &w.messages[tickets[i]]
		if from := io.at(site); from == nil {
			w.publish(site, w.core.TakeOutgoing(site, m))
		} else if io.take(from, m) {
			w.network.SetQueues(site, 0, 0, 0)
		}
	}
	w.hand = w.hand[:kept]
	for i, site := range sites {
		switch to := cells.Site(w.messages[tickets[i]].To()); {
		case to == site && io.at(site) == nil:
			w.deliver(tickets[i : i+1])
			w.publish(site, cells.State(site))
		case !w.network.Send(site, to, tickets[i]):
			w.core.Fail(site, errors.New("a message was sent to an address that no object has"))
		}
	}
}

func (w *worker) finish(sites []mesh.Site) {
	for _, site := range sites {
		s, busy := w.core.Finish(site)
		w.publish(site, s)
		w.network.SetBusy(site, busy)
		w.longest = max(w.longest, busy)
	}
}

func (w *worker) publish(site mesh.Site, s *cell.State) {
	w.network.SetQueues(site, s.Actions.Len(), s.Diffusions.Len(), s.Outbox.Len())
}
