package sim

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/lockstep"
	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/prefetch"
	"github.com/ccasim/ccasim/internal/host/unchecked"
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
	latest   report
	earlier  mesh.Tally // of the burst's other cycles
	index    int

	later    mesh.Work // what is left of the last work, once its messages are sent
	owing    bool
	toSelf   []uint32    // tickets
	from, to []mesh.Site // of the messages being sent
}

// report is what a worker knows once it has sent a cycle's messages.
type report struct {
	mesh.Tally
	progress   int   // sends, actions and diffusions
	terminated int64 // the first cycle after the terminator fired, or 0
	failed     bool
}

// vote is for going on without the host, unless the cycle is one that it must look at.
func (r *report) vote() lockstep.Vote {
	switch {
	case r.failed || r.terminated > 0:
		return lockstep.Against
	case r.Hops+r.progress > 0:
		return lockstep.For
	}
	return lockstep.Abstain
}

// workers is a [lockstep.Job]. Handlers touch no latch, so they can run while the
// threads tell one another that their latches are ready.
type workers []*worker

func newWorker(chip *Chip, band *mesh.Band) *worker {
	w := padded.New(worker{
		index: len(chip.workers), chip: chip, network: chip.network, band: band, core: chip.cells.NewCore(),
		messages: chip.tickets.messages,
		hand:     padded.Make[uint32](4 * largestBundle)[:0], toSelf: padded.Make[uint32](largestBundle)[:0],
	})
	w.serve = w.take // bound once, to allocate nothing in a cycle
	return w
}

func (all workers) BeforeBarrier(i, round int) lockstep.Vote {
	w := all[i]
	if round == 0 {
		w.earlier = mesh.Tally{}
	} else {
		w.earlier.Hops += w.latest.Hops
		w.earlier.Active += w.latest.Active
	}
	w.latest = report{failed: true} // unless the step comes to its end
	if w.core.Fault() == nil {
		w.step(round)
	}
	return w.latest.vote()
}

func (w *worker) step(ahead int) {
	defer w.survive()
	w.core.NextCycle()
	w.latest.Tally = w.band.StepAhead(ahead, w.serve)
	w.latest.terminated, w.latest.failed = w.core.Terminated(), w.core.Fault() != nil
}

func (all workers) AfterBarrier(i int) {
	defer all[i].survive()
	all[i].catchUp()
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
	w.owing = false
}

// take does the sends, which other bands must see in the next cycle, and keeps the rest for catchUp.
func (w *worker) take(work *mesh.Work) {
	w.catchUp()
	prefetch.Elements(w.messages, work.Prompt)
	prefetch.Elements(w.messages, work.Arrived)
	w.later = *work
	w.core.ForeseeDiffusions(work.Diffuse)
	w.later.Send = w.send(work.Send)
	w.owing = true
	w.latest.progress += len(work.Send) + len(work.Prompt) + len(work.Act) + len(work.Diffuse)
}

// catchUp does the arrivals and then the other steps, in the order that gives memory time to arrive.
func (w *worker) catchUp() {
	if !w.owing {
		return
	}
	w.owing = false
	core, work := w.core, &w.later
	w.deliver(work.Arrived)
	w.finishSends(work.Send)
	acting := core.GatherActions(work.Act, w.messages, work.Prompt)
	w.hand = w.chip.tickets.trim(append(w.hand, work.Prompt...))
	core.GatherDiffusions(work.Diffuse)
	core.GatherPrunes(work.Prune)
	core.RunDiffusions()
	w.finish(work.Diffuse)
	core.GatherTests()
	core.RunActions()
	w.band.Foresee()
	w.chip.team.PrefetchVotes(w.index)
	w.finish(acting)
	w.finish(core.RunPrunes())
}

func (w *worker) deliver(tickets []uint32) {
	w.core.Deliver(w.messages, tickets)
	w.hand = append(w.hand, tickets...)
}

func (w *worker) finish(sites []mesh.Site) {
	core, network, states, longest := w.core, w.network, w.chip.cells.States(), w.longest
	for _, site := range sites {
		s := unchecked.At(states, site)
		if core.Unusual(s) {
			core.Inspect(site)
		}
		busy := s.Finish()
		publish(network, site, s)
		network.SetBusy(site, busy)
		longest = max(longest, busy)
	}
	w.longest = longest
}

func publish(network *mesh.Network, site mesh.Site, s *cell.State) {
	network.SetQueues(site, s.Actions.Len(), s.Diffusions.Len(), s.Outbox.Len())
}
