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

	// The cells whose steps are gathered, and have yet to run.
	gathered     bool
	act, diffuse []mesh.Site
	_            [64]byte // keeps the next worker off this one's cache lines
}

// report is what a worker knows once it has sent a cycle's messages.
type report struct {
	mesh.Tally
	progress   int   // sends, actions and diffusions
	terminated int64 // the first cycle after the terminator fired, or 0
	failed     bool
}

// workers is a [lockstep.Job]. Handlers touch no latch, so they can run while the
// threads tell one another that their latches are ready.
type workers []*worker

func newWorker(chip *Chip, band *mesh.Band) *worker {
	w := &worker{
		chip: chip, network: chip.network, band: band, core: chip.cells.NewCore(),
		messages: chip.tickets.messages,
	}
	w.serve = w.gather // bound once, to allocate nothing in a cycle
	return w
}

func (all workers) Lead(i int) (r report) {
	w := all[i]
	if r.failed = true; w.core.Fault() != nil {
		return r
	}
	defer w.survive()
	w.core.NextCycle()
	w.progress = 0
	tally := w.band.Step(w.serve)
	return report{tally, w.progress, w.core.Terminated(), w.core.Fault() != nil}
}

func (all workers) Follow(i int) {
	defer all[i].survive()
	all[i].runGathered()
}

// survive turns a handler's panic into the error of the run.
func (w *worker) survive() {
	cause := recover()
	if cause == nil {
		return
	}
	err, ok := cause.(error)
	if _, bug := cause.(runtime.Error); bug || !ok {
		err = fmt.Errorf("a handler panicked: %v\n\n%s", cause, debug.Stack())
	}
	site := w.core.Site()
	if site != 0 {
		err = fmt.Errorf("%s: %w", w.chip.cells.Describe(site), err)
	}
	w.core.Fail(site, err)
	w.gathered = false
}

// gather does the arrivals and sends, and makes the other steps ready to run.
func (w *worker) gather(work *mesh.Work) {
	w.runGathered()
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
	w.act, w.diffuse, w.gathered = append(w.act[:0], work.Act...), append(w.diffuse[:0], work.Diffuse...), true
	w.progress += len(work.Send) + len(work.Act) + len(work.Diffuse)
}

func (w *worker) runGathered() {
	if !w.gathered {
		return
	}
	w.gathered = false
	w.finish(w.core.RunPrunes())
	w.core.RunDiffusions()
	w.finish(w.diffuse)
	w.core.RunActions()
	w.finish(w.act)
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
