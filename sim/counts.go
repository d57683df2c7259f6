package sim

import (
	"errors"

	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/reference"
)

// Counts is what a chip has done over some span of cycles.
type Counts struct {
	Cycles int64 `json:"cycles"`
	// Hops counts link crossings, except those out of an IO cell.
	Hops int64 `json:"hops"`
	// Actions counts actions run, of every kind. Each is one memory read.
	Actions int64 `json:"actions"`
	// ActionsWorked leaves out those whose predicate failed. Each is one memory write.
	ActionsWorked int64 `json:"actions_worked"`
	// ActiveCellCycles is the number of active compute cells, summed over cycles.
	ActiveCellCycles int64 `json:"active_cell_cycles"`
	// Branches and BranchMisses are 0 unless core.branch_predictor is set.
	Branches     int64 `json:"branches"`
	BranchMisses int64 `json:"branch_misses"`
	// ExpressHops and ChipletHops are those of the hops that took an express link, and a link between dies.
	ExpressHops int64 `json:"express_hops,omitempty"`
	ChipletHops int64 `json:"chiplet_hops,omitempty"`
	// HookChecks counts the waiting messages that the routers' hook was shown, and Dropped those that it dropped.
	HookChecks int64 `json:"hook_checks,omitempty"`
	Dropped    int64 `json:"dropped,omitempty"`
}

// Sub returns what was counted since earlier.
func (c Counts) Sub(earlier Counts) Counts {
	c.Cycles -= earlier.Cycles
	c.Hops -= earlier.Hops
	c.Actions -= earlier.Actions
	c.ActionsWorked -= earlier.ActionsWorked
	c.ActiveCellCycles -= earlier.ActiveCellCycles
	c.Branches -= earlier.Branches
	c.BranchMisses -= earlier.BranchMisses
	c.ExpressHops -= earlier.ExpressHops
	c.ChipletHops -= earlier.ChipletHops
	c.HookChecks -= earlier.HookChecks
	c.Dropped -= earlier.Dropped
	return c
}

// MeanActive returns the mean share, from 0 to 1, of a chip's cells that were active.
func (c Counts) MeanActive(cells int) float64 {
	if c.Cycles == 0 {
		return 0
	}
	return float64(c.ActiveCellCycles) / (float64(c.Cycles) * float64(cells))
}

// KindCounts is how often one kind of action ran, and how often it worked.
type KindCounts struct {
	Actions int64 `json:"actions"`
	Worked  int64 `json:"actions_worked"`
}

// CellCounts is what one compute cell has done, for heat maps.
type CellCounts struct {
	Actions         int64
	Hops            int64 // messages that left the cell
	ThrottledCycles int64
	PeakMemoryBytes int64
	PeakActions     int64 // the greatest length of each queue
	PeakDiffusions  int64
	PeakOutbox      int64
}

// mustBeBetweenCycles panics in a handler, and in a batch's Message. what names the caller.
func (c *Chip) mustBeBetweenCycles(what string) {
	if c.midCycle {
		panic(errors.New(what + " is for the host, an observer or Progress: within a cycle no count is settled"))
	}
}

// Counts returns what the chip has done since cycle 0. To an [Observer] that includes
// the cycle being observed. Like every count of the chip, it panics in a handler.
func (c *Chip) Counts() Counts {
	c.mustBeBetweenCycles("Counts")
	totals := c.cells.Totals()
	counts := Counts{
		Cycles: c.cycles, Hops: c.hops, ActiveCellCycles: c.activeCellCycles,
		Branches: totals.Branches, BranchMisses: totals.BranchMisses,
	}
	for kind := range c.cells.Actions() {
		sum := c.cells.KindCounts(cell.Kind(kind))
		counts.Actions += sum.Ran
		counts.ActionsWorked += sum.Ran - sum.Failed
	}
	if e, ok := c.engine.(*reference.Engine); ok {
		hops, hook := c.hopsOf(func(string) bool { return true }), e.Meters().Hook()
		counts.ExpressHops, counts.ChipletHops, counts.HookChecks, counts.Dropped = hops.Express, hops.BetweenDies, hook.Checks, hook.Dropped
	}
	return counts
}

// hopsOf sums the hops of some actions, on the reference engine.
func (c *Chip) hopsOf(wanted func(action string) bool) (sum reference.Hops) {
	meters := c.engine.(*reference.Engine).Meters()
	for kind, code := range c.cells.Actions() {
		if wanted(code.Name) {
			sum = sum.Add(meters.KindHops(cell.Kind(kind)))
		}
	}
	return sum
}

// Kinds returns the actions that the chip has run, by name.
func (c *Chip) Kinds() map[string]KindCounts {
	c.mustBeBetweenCycles("Kinds")
	kinds := map[string]KindCounts{}
	for kind, code := range c.cells.Actions() {
		sum, more := kinds[code.Name], c.cells.KindCounts(cell.Kind(kind))
		kinds[code.Name] = KindCounts{sum.Actions + more.Ran, sum.Worked + more.Ran - more.Failed}
	}
	return kinds
}

// Objects returns the number of objects on the chip.
func (c *Chip) Objects() int64 {
	c.mustBeBetweenCycles("Objects")
	return c.cells.Totals().Objects
}
