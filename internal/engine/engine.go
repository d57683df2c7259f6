// Package engine is what package sim asks of an engine, and what the two engines
// share. Package reference is the model written plainly, and runs every design.
// Package fast gives the same counts sooner, for the paper's kind of chip.
package engine

import (
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/traces"
)

// Engine moves messages between cells, and decides which step each core takes in each cycle.
type Engine interface {
	// Start begins a run, once a batch has been dealt to the IO cells.
	Start()
	// Advance runs at least one cycle, and at most so many. It stops early after a
	// cycle in which nothing moved, the terminator fired, a cell failed or the run ended,
	// and may after any other. If it runs them all, nothing of the next cycle has been
	// done, and the caller may look at the cells.
	Advance(most int) Report
	// Stop ends a run, whether or not it was complete, and may be called again. The caller may then look at the cells.
	Stop()
	// Restart takes an engine at rest back to cycle 0, with no throttling and no traffic counted.
	Restart()

	// States fills in what each cell is doing, as [traces.Sample] lists them. The IO cells at
	// the west and east are left out if there is no room for them.
	States(dst []traces.State)
	// Traffic returns what a cell's router has been through.
	Traffic(cell int) Traffic
	// Blocked returns the ports of a cell whose message the link has refused. The engine cannot run afterwards.
	Blocked(cell int) topology.Ports
}

// Report is what some cycles came to. A cycle in which a cell failed is not counted.
type Report struct {
	Cycles                 int
	Hops, ActiveCellCycles int64
	// Actives is the active compute cells of each cycle. Only the fast engine lists them, when it observes.
	Actives []int32

	// These are about the last of the cycles.
	Active int  // compute cells
	Alive  bool // some cell or IO cell is active
	Moved  bool // a message hopped, or a core took a step other than a prune
	Failed bool

	Terminated  int64  // the first cycle after the terminator fired in this run, or 0
	LongestBusy uint32 // the most extra cycles that any step has owed, or that a policy has throttled for
}

// Sampler is an observer that looks at the chip only after some cycles. It may be told of the others late,
// which lets the fast engine's threads run many cycles without meeting.
type Sampler interface {
	// Unsampled returns how many of the next cycles it needs only the number of active cells for.
	Unsampled() int64
}

// Traffic is what one cell's router has been through.
type Traffic struct {
	Hops            int64 // messages that left the cell
	ThrottledCycles int64
}

// Network is an engine's routers and links alone, for synthetic traffic. Each core
// only sends, is never busy, and takes in at once whatever arrives.
type Network interface {
	// Offer tells a cell that it has a message to send.
	Offer(cell int)
	// Cycle runs one cycle. Its hops may be reported by the next call instead.
	Cycle() (hops int, err error)
	// Skip passes over cycles in which an empty network does nothing. They are a multiple of [RotationCycles].
	Skip(cycles int64)
}

// RotationCycles is a span after which every router visits its buffers in the same order again.
const RotationCycles = 8

// Terminals are the senders and receivers of a [Network]'s messages, which it knows by handle.
type Terminals interface {
	// Take returns the message that a cell has offered, and the cycle in which it was made.
	// One for the cell itself does not enter the network.
	Take(cell int) (to int, handle uint32, made int64)
	// Arrive is called when a message reaches its cell.
	Arrive(handle uint32)
}
