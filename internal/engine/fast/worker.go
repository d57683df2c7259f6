package fast

import (
	"time"

	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/lockstep"
	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/prefetch"
	"github.com/ccasim/ccasim/internal/host/unchecked"
	"github.com/ccasim/ccasim/mesh"
)

// worker takes the steps of the cores in one band of the network.
type worker struct {
	sites
	engine   *Engine
	index    int
	network  *mesh.Network
	band     *mesh.Band
	runner   *cell.Runner
	states   []cell.State   // by cell
	messages []cell.Message // by handle
	free     []uint32       // handles
	serve    func(*mesh.Work)

	latest      report
	earlier     mesh.Tally // of the burst's other cycles
	stopwatch   stopwatch
	steps       int // sends, actions and diffusions of the cycle under way
	longestBusy uint32
	actives     [sharedBurst]int32 // cells, by round of the burst

	inFlight int    // messages given to the network, less those taken from it; only the workers' sum has a meaning
	lastCell uint32 // of the latest send, action or diffusion
	lastSent bool   // that step was a send

	pending    mesh.Work // what is left to do once the messages are sent; its Send has cell ids
	hasPending bool
	paused     bool      // the pending work waits for the next burst
	held       mesh.Work // room for a whole cycle's pending work, while paused

	toSelf, senders []uint32    // handles, and cell ids
	to              []mesh.Site // of the messages being sent
}

// report is what a worker knows of a cycle once its links have moved.
type report struct {
	mesh.Tally
	steps       int
	terminated  int64
	longestBusy uint32
	failed      bool
	spent       time.Duration // on the burst's earlier cycles
}

func (r *report) moved() bool { return r.Hops+r.steps > 0 }

// vote is for going on with the burst, unless the cycle is one that package sim must look at.
func (r *report) vote() lockstep.Vote {
	switch {
	case r.failed || r.terminated > 0:
		return lockstep.Against
	case r.moved() && r.Alive:
		return lockstep.For
	}
	return lockstep.Abstain
}

// workers is a [lockstep.Job]. Handlers touch no latch, so they can run after a
// thread has reached the barrier, while it waits for the others.
type workers []*worker

func newWorker(e *Engine, band *mesh.Band) *worker {
	w := padded.New(worker{
		sites: e.sites, engine: e, index: len(e.workers), network: e.network, band: band, runner: e.machine.NewRunner(),
		states: e.machine.States(), messages: e.handles.messages, stopwatch: stopwatch{epoch: time.Now()},
		free: padded.Make[uint32](4 * largestBatch)[:0], toSelf: padded.Make[uint32](largestBatch)[:0],
	})
	w.serve = w.accept // bound once, to allocate nothing in a cycle
	return w
}

// BeforeBarrier steps a band's routers, and sends.
func (all workers) BeforeBarrier(i, round int) lockstep.Vote {
	w := all[i]
	if round == 0 {
		w.earlier = mesh.Tally{}
	} else {
		w.earlier.Hops += w.latest.Hops
		w.earlier.Active += w.latest.Active
	}
	w.stopwatch.begin(round)
	w.runPending() // that a pause held back
	cycle := w.engine.cycle + int64(round)
	w.latest = report{steps: w.steps, terminated: w.runner.Terminated(), longestBusy: w.longestBusy, spent: w.stopwatch.total}
	w.steps, w.paused = 0, round == w.engine.pauseAt
	if w.runner.Fault() == nil {
		w.runner.BeginCycle(cycle)
		w.latest.Tally = w.band.StepAhead(round, w.serve)
	}
	w.actives[round] = int32(w.latest.Active)
	w.latest.failed = w.runner.Fault() != nil && w.runner.Fault().Cycle < cycle
	return w.latest.vote()
}

// AfterBarrier does the rest of a band's cycle.
func (all workers) AfterBarrier(i int) {
	w := all[i]
	if !w.paused {
		w.runPending()
	}
	w.stopwatch.end()
}

// accept does the sends, which other bands must see in the next cycle, and leaves the rest pending.
func (w *worker) accept(work *mesh.Work) {
	w.inFlight -= len(work.Arrived) + len(work.Prompt)
	if w.grid.Torus() && len(work.Arrived) > 0 && w.messages[work.Arrived[0]].FromIO() && w.admitIO(work.Arrived) {
		return
	}
	if !w.paused {
		w.runPending()
	}
	steps := len(work.Send) + len(work.Prompt) + len(work.Act) + len(work.Diffuse)
	if steps+len(work.Arrived)+len(work.Prune) == 0 {
		return
	}
	prefetch.Elements(w.messages, work.Prompt)
	prefetch.Elements(w.messages, work.Arrived)
	rest := *work
	w.runner.PrepareDiffusions(w.toCells(rest.Diffuse, rest.Diffuse))
	rest.Send = w.send(work.Send)
	w.steps += steps
	if w.paused {
		rest = w.hold(&rest)
	}
	w.pending, w.hasPending = rest, true
}

// admitIO delivers some messages if they came over a torus's IO links, which end at the gateways' cores.
func (w *worker) admitIO(handles []uint32) bool {
	if m := &w.messages[handles[0]]; m.Sender() != w.runner.CellOf(m.To()) {
		return false
	}
	w.runner.DeliverLate(w.messages, handles)
	w.free = append(w.free, handles...)
	return true
}

// hold adds some work to what a pause holds back. The band's own lists would be overwritten.
func (w *worker) hold(work *mesh.Work) mesh.Work {
	h := &w.held
	join := func(held, more []uint32) []uint32 {
		if !w.hasPending {
			held = held[:0]
		}
		return append(held, more...)
	}
	h.Arrived, h.Prompt, h.Send = join(h.Arrived, work.Arrived), join(h.Prompt, work.Prompt), join(h.Send, work.Send)
	h.Act, h.Diffuse, h.Prune = join(h.Act, work.Act), join(h.Diffuse, work.Diffuse), join(h.Prune, work.Prune)
	return *h
}

// runPending does the arrivals and then the other steps. Each is gathered some time
// before it is run, so that its prefetches can finish.
func (w *worker) runPending() {
	if !w.hasPending {
		return
	}
	w.hasPending = false
	runner, work := w.runner, &w.pending
	w.deliver(work.Arrived)
	w.finishSends(work.Send)
	acting := runner.GatherActions(w.toCells(work.Act, work.Act), w.messages, work.Prompt)
	w.free = w.engine.handles.trim(append(w.free, work.Prompt...))
	runner.GatherDiffusions(work.Diffuse)
	runner.GatherPrunes(w.toCells(work.Prune, work.Prune))
	runner.RunDiffusions()
	w.finish(work.Diffuse)
	runner.GatherTests()
	runner.RunActions()
	w.band.Foresee()
	w.engine.team.PrefetchVotes(w.index)
	w.finish(acting)
	w.finish(runner.RunPrunes())
	for i, cells := range [...][]uint32{work.Send, acting, work.Diffuse} {
		if len(cells) > 0 {
			w.lastCell, w.lastSent = cells[0], i == 0
		}
	}
}

func (w *worker) deliver(handles []uint32) {
	w.runner.Deliver(w.messages, handles)
	w.free = append(w.free, handles...)
}

// finish ends the steps of some cells, and tells the network how they stand.
func (w *worker) finish(cells []uint32) {
	for i := w.finishPlain(cells); i < len(cells); i += 1 + w.finishPlain(cells[i+1:]) {
		w.runner.Inspect(cells[i])
		s, site := &w.states[cells[i]], w.siteOf[cells[i]]
		busy := s.Finish()
		w.network.SetQueues(site, s.Actions.Len(), s.Diffusions.Len(), s.Outbox.Len())
		w.network.SetBusy(site, busy)
		w.longestBusy = max(w.longestBusy, busy)
	}
}

// finishPlain stops at the first cell that needs inspection, has a full diffusion queue, or is busy for longer
// than any before it, and returns how many it finished. It makes no call, so its loop stays in registers.
func (w *worker) finishPlain(cells []uint32) (finished int) {
	states, cores, busyLimit, full := w.states, w.cores, w.runner.BusyLimit(w.longestBusy), w.engine.fullDiffusions
	for i, id := range cells {
		s := unchecked.At(states, id)
		if s.Exceeds(busyLimit) || s.Diffusions.Len() >= full {
			return i
		}
		(*unchecked.At(cores, id)).Stepped(s.Actions.Len(), s.Diffusions.Len(), s.Outbox.Len(), s.Finish())
	}
	return len(cells)
}
