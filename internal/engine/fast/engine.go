// Package fast is the engine for the paper's kind of chip. Package mesh steps 64
// routers at a time and lists what each core must do, and a worker for each band of
// rows takes those steps in batches. It gains no features: it only gets faster, and
// is tested against package reference.
//
// A step of the network moves the links of one cycle and the routers of the next, so
// what a cycle came to is known one step late.
package fast

import (
	"runtime"
	"time"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/lockstep"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/traces"
)

const (
	// cellsPerWorker is the least work that pays for a thread's barrier in each cycle.
	cellsPerWorker = 384
	// fewestShared is the fewest active cells that are worth sharing among threads.
	fewestShared = cellsPerWorker / 4
	// The longest bursts, in cycles. Whether to share the work is decided between them.
	sharedBurst, loneBurst = 128, 16
)

// Options say how to use the host. They change no count.
type Options struct {
	Workers int // 0 chooses
	Kernel  mesh.Kernel
	Observe bool // keep what States and Traffic report
}

// Engine is an [engine.Engine].
type Engine struct {
	sites
	network *mesh.Network
	machine *cell.Machine
	io      *engine.IO
	handles handlePool
	workers workers
	team    *lockstep.Team
	observe bool

	fullDiffusions uint32 // core.diffusion_queue

	_         [64]byte // the workers read the fields above while the caller writes those below
	cycle     int64    // whose routers the next step runs
	pauseAt   int      // the round of the burst whose steps wait for the next burst
	active    int
	actives   []int32 // by cycle of the latest advance, if observing
	ioDone    bool    // the IO cells are known to have nothing left to send
	cycleOpen bool    // the network has been stepped, but not told that the cycle is over

	balancer balancer
	spent    []time.Duration // by worker, in the latest burst
	nextRows []int           // a repartition that is due
}

// New returns an engine at cycle 0.
func New(design engine.Design, machine *cell.Machine, io *engine.IO, options Options) (*Engine, error) {
	if options.Workers == 0 {
		options.Workers = max(design.Config.Chip.Cells()/cellsPerWorker, 1)
	}
	network, err := newMesh(design, mesh.Options{
		Kernel: options.Kernel, Bands: min(options.Workers, runtime.GOMAXPROCS(0)), Observe: options.Observe, Prompt: true,
	})
	if err != nil {
		return nil, err
	}
	e := &Engine{sites: newSites(topology.Of(design.Config), network), network: network, machine: machine, io: io, observe: options.Observe}
	e.fullDiffusions = uint32(design.Config.Core.DiffusionQueue)
	machine.SetPruneQuotas(e.quotas)
	e.balancer = newBalancer(e.firstRows(), e.grid.Cells())
	e.handles.init(network.Tickets(), len(network.Bands()))
	for _, band := range network.Bands() {
		e.workers = append(e.workers, newWorker(e, band))
	}
	e.team = lockstep.New(len(e.workers), e.workers)
	return e, nil
}

func newMesh(design engine.Design, options mesh.Options) (*mesh.Network, error) {
	options.Rule = func(nearer mesh.Directions) mesh.Directions { return mesh.Directions(design.Routes[nearer]) }
	config := design.Config // package mesh knows no policy's name, and has no use for these
	config.Network.Routing, config.Vertex.Placement, config.IO.Deal = "yx", configs.Shuffled, configs.Blocks
	return mesh.New(config, options)
}

// Kernel returns the kernel in use.
func (e *Engine) Kernel() mesh.Kernel { return e.network.Kernel() }

// Workers returns the most host threads that the engine uses.
func (e *Engine) Workers() int { return len(e.workers) }

// Start implements [engine.Engine]. It runs the first cycle, but for its links.
func (e *Engine) Start() {
	for _, outbox := range e.io.Outboxes() {
		if site := e.network.Site(outbox.At.X, outbox.At.Y); outbox.Len() > 0 {
			e.network.SetQueues(site, 0, 0, 1)
			e.network.Wake(site)
		}
	}
	for _, w := range e.workers {
		w.runner.BeginRun()
	}
	e.active, e.ioDone = 0, false
	e.burst(1, 1)
}

// Advance implements [engine.Engine].
func (e *Engine) Advance(most int) engine.Report {
	var skipped, skippedHops int
	longest := loneBurst
	switch {
	case e.active >= fewestShared:
		longest = sharedBurst
	case e.active == 1:
		longest = 1
		skipped, skippedHops = e.skipAhead(most - 1)
	}
	steps := e.burst(min(most-skipped, longest), most-skipped)
	report := engine.Report{Cycles: skipped + steps, Hops: int64(skippedHops), ActiveCellCycles: int64(skipped)}
	if e.observe {
		report.Actives = e.listActives(skipped, steps)
	}
	var hops int
	for _, w := range e.workers {
		r := &w.latest
		report.Hops += int64(w.earlier.Hops)
		report.ActiveCellCycles += int64(w.earlier.Active)
		hops += r.Hops
		report.Active += r.Active
		report.Alive, report.Moved, report.Failed = report.Alive || r.Alive, report.Moved || r.moved(), report.Failed || r.failed
		report.Terminated, report.LongestBusy = max(report.Terminated, r.terminated), max(report.LongestBusy, r.longestBusy)
	}
	if e.active = report.Active; report.Failed {
		report.Cycles--
		return report
	}
	report.Hops += int64(hops)
	report.ActiveCellCycles += int64(report.Active)
	return report
}

// listActives returns how many cells were active in some skipped cycles, and in those of the burst after them.
func (e *Engine) listActives(skipped, steps int) []int32 {
	e.actives = e.actives[:0]
	for range skipped {
		e.actives = append(e.actives, 1)
	}
	for round := range steps {
		var active int32
		for _, w := range e.workers {
			active += w.actives[round]
		}
		e.actives = append(e.actives, active)
	}
	return e.actives
}

// burst has every worker step its band, at most so many times. If they get as
// far as pause steps, they hold back the cores' work of the last.
func (e *Engine) burst(most, pause int) (steps int) {
	e.closeCycle()
	if rows := e.nextRows; rows != nil {
		e.nextRows = nil
		e.moveRows(rows)
	}
	e.pauseAt = pause - 1
	if e.active >= fewestShared {
		steps = e.team.Together(most)
		e.balance(steps)
	} else {
		steps = e.team.Alone(most)
	}
	for range steps - 1 {
		e.network.EndCycle()
	}
	e.cycle, e.cycleOpen = e.cycle+int64(steps), true
	return steps
}

func (e *Engine) closeCycle() {
	if e.cycleOpen {
		e.network.EndCycle()
		e.cycleOpen = false
	}
}

// Stop implements [engine.Engine]. The step that found the chip at rest takes no time.
func (e *Engine) Stop() {
	e.team.Finish()
	if e.cycleOpen {
		e.network.Rest()
		e.cycle, e.cycleOpen = e.cycle-1, false
	}
}

// Restart implements [engine.Engine].
func (e *Engine) Restart() {
	e.network.Restart()
	e.cycle = 0
}

// States implements [engine.Engine].
func (e *Engine) States(dst []traces.State) {
	width := e.grid.X.Length
	for y := -1; y <= e.grid.Y.Length; y++ {
		mesh.Statuses(e.network, e.network.Site(0, y), dst[(y+1)*width:][:width]) // its bits are those of a trace
	}
}

// Traffic implements [engine.Engine].
func (e *Engine) Traffic(cell int) engine.Traffic {
	return engine.Traffic(e.network.Traffic(e.siteOf[cell]))
}

// Blocked implements [engine.Engine].
func (e *Engine) Blocked(cell int) topology.Ports {
	e.closeCycle()
	return topology.Ports(e.network.Blocked(e.siteOf[cell]))
}
