package reference

import (
	"unsafe"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/traces"
)

// Engine is an [engine.Engine].
type Engine struct {
	*chip
	program *programCores
}

// New returns an engine at cycle 0.
func New(design engine.Design, machine *cell.Machine, io *engine.IO, probes Probes) *Engine {
	program := &programCores{runner: machine.NewRunner(), states: machine.States(), outboxes: io.Outboxes()}
	if program.probe = probes.Steps; program.probe != nil {
		program.inHand = program.runner.KeepHistories()
	}
	return &Engine{newChip(design, program, probes), program}
}

// HostBytes is about what the routers and links of a design take of the host's memory.
func HostBytes(config configs.Config) int64 {
	port := unsafe.Sizeof(buffer{}) + unsafe.Sizeof(link{}) + uintptr(config.Network.Buffer)*unsafe.Sizeof(flit{})
	return int64(config.Chip.Cells()) * int64(unsafe.Sizeof(tile{})+topology.Sides*port)
}

// Start implements [engine.Engine].
func (e *Engine) Start() {
	e.program.runner.BeginRun()
	for id := e.grid.Cells(); id < len(e.tiles); id++ {
		e.wake(id)
	}
}

// Advance implements [engine.Engine].
func (e *Engine) Advance(most int) (r engine.Report) {
	for runner := e.program.runner; ; {
		runner.BeginCycle(e.now)
		e.cycle()
		if r.Failed = runner.Fault() != nil; r.Failed {
			return r
		}
		active, withIO := e.active.count(e.grid.Cells())
		r.Cycles++
		r.Hops += int64(e.hops)
		r.ActiveCellCycles += int64(active)
		r.Active, r.Alive, r.Moved = active, withIO > 0, e.moved
		r.Terminated, r.LongestBusy = runner.Terminated(), e.program.longestBusy
		if r.Cycles == most || !r.Alive || !r.Moved || r.Terminated > 0 {
			return r
		}
	}
}

// Stop implements [engine.Engine].
func (e *Engine) Stop() {}

// Restart implements [engine.Engine].
func (e *Engine) Restart() {
	e.now, e.kindHops = 0, [cell.MaxKinds]int64{}
	for id := range e.tiles {
		t := &e.tiles[id]
		t.throttledUntil, t.meters = 0, meters{}
		for port := range t.links {
			t.links[port].hops = 0
		}
	}
}

// States implements [engine.Engine].
func (e *Engine) States(dst []traces.State) {
	for id := range e.tiles {
		t := &e.tiles[id]
		dst[(t.at.Y+1)*e.grid.X.Length+t.at.X] = engine.State(t.communicating(), t.computing(), e.throttled(t))
	}
}

// Traffic implements [engine.Engine].
func (e *Engine) Traffic(id int) engine.Traffic {
	t := &e.tiles[id]
	toCome := max(t.throttledUntil-e.now, 0) // a throttle is counted whole when it starts
	traffic := engine.Traffic{ThrottledCycles: t.throttledCycles - toCome}
	for _, l := range t.links {
		traffic.Hops += l.hops
	}
	return traffic
}

// Blocked implements [engine.Engine].
func (e *Engine) Blocked(id int) (blocked topology.Ports) {
	t := &e.tiles[id]
	for latched := t.latched; latched != 0; latched = latched.Rest() {
		if out := latched.First(); t.links[out].refused {
			blocked |= out.Bit()
		}
	}
	return blocked
}
