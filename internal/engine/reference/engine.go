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
	io      *engine.IO
}

// New returns an engine at cycle 0.
func New(design engine.Design, machine *cell.Machine, io *engine.IO, probes Probes) *Engine {
	program := &programCores{runner: machine.NewRunner(), states: machine.States(), outboxes: io.Outboxes(), hooked: design.Policies.Hook.Set()}
	if program.probe = probes.Steps; program.probe != nil {
		program.inHand = program.runner.KeepHistories()
	}
	return &Engine{newChip(design, program, probes), program, io}
}

// HostBytes is about what the routers and links of a design take of the host's memory.
func HostBytes(config configs.Config) int64 {
	slots := config.Network.Buffer + int(topology.SlowestLink(config).Cycles) - 1
	port := unsafe.Sizeof(buffer{}) + unsafe.Sizeof(link{}) + uintptr(slots)*unsafe.Sizeof(flit{})
	return int64(config.Chip.Cells()) * int64(unsafe.Sizeof(tile{})+uintptr(routerPorts(config))*port)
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
		awaitsEdges := e.admitEdges()
		if err := e.guardedCycle(); err != nil {
			runner.Fail(0, err)
		}
		if r.Failed = runner.Fault() != nil; r.Failed {
			return r
		}
		active, withIO := e.active.count(e.grid.Cells())
		r.Cycles++
		r.Hops += int64(e.hops)
		r.ActiveCellCycles += int64(active)
		r.Active, r.Alive, r.Moved = active, withIO > 0 || awaitsEdges, e.moved || awaitsEdges
		r.Terminated, r.LongestBusy = runner.Terminated(), max(e.program.longestBusy, uint32(e.longestStop))
		if r.Cycles == most || !r.Alive || !r.Moved || r.Terminated > 0 {
			return r
		}
	}
}

// admitEdges is for the edges that arrive just before this cycle. It reports whether more are to come.
func (e *Engine) admitEdges() (more bool) {
	if !e.io.Pending() {
		return false
	}
	for k, outbox := range e.io.Outboxes() {
		if e.io.Arrive(outbox, e.now) {
			e.wake(e.grid.Cells() + k)
		}
	}
	return e.io.Pending()
}

// Stop implements [engine.Engine].
func (e *Engine) Stop() {}

// Restart implements [engine.Engine].
func (e *Engine) Restart() {
	e.now, e.kindHops, e.hooked = 0, [cell.MaxKinds]Hops{}, HookCounts{}
	for id := range e.tiles {
		t := &e.tiles[id]
		t.throttledUntil, t.meters = 0, meters{}
		for port := range t.links {
			l := &t.links[port]
			l.hops, l.freeAt, l.nextChannel = 0, 0, 0
		}
	}
}

// States implements [engine.Engine].
func (e *Engine) States(dst []traces.State) {
	width, height := e.grid.X.Length, e.grid.Y.Length
	clear(dst[(height+1)*width:][:width]) // there may be no IO cells at the bottom
	for id := range e.tiles {
		t := &e.tiles[id]
		place := (t.at.Y+1)*width + t.at.X
		if t.at.X < 0 || t.at.X == width {
			place = id // the bottom row is there, so these follow in the same order
		}
		if place < len(dst) {
			dst[place] = e.state(t)
		}
	}
}

func (e *Engine) state(t *tile) (state traces.State) {
	if t.communicating() {
		state |= traces.Communicating
	}
	if t.computing() {
		state |= traces.Computing
	}
	if e.throttled(t) {
		state |= traces.Congested
	}
	return state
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
		if out := latched.First(); t.links[out].refusals > 0 {
			blocked |= e.physicalPort(out).Bit()
		}
	}
	return blocked
}
