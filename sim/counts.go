package sim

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

// Counts returns what the chip has done since cycle 0.
func (c *Chip) Counts() Counts {
	counts := Counts{Cycles: c.cycles, Hops: c.hops, ActiveCellCycles: c.activeCellCycles}
	for _, kind := range c.Kinds() {
		counts.Actions += kind.Actions
		counts.ActionsWorked += kind.Worked
	}
	for _, w := range c.workers {
		counts.Branches += w.core.Counts().Branches
		counts.BranchMisses += w.core.Counts().BranchMisses
	}
	return counts
}

// Kinds returns the actions that the chip has run, by name.
func (c *Chip) Kinds() map[string]KindCounts {
	kinds := map[string]KindCounts{}
	for kind, name := range c.cells.ActionNames() {
		sum := kinds[name]
		for _, w := range c.workers {
			counts := w.core.Counts()
			sum.Actions += counts.Ran[kind]
			sum.Worked += counts.Ran[kind] - counts.Idle[kind]
		}
		kinds[name] = sum
	}
	return kinds
}

// Objects returns the number of objects on the chip.
func (c *Chip) Objects() int64 {
	objects := c.placed
	for _, w := range c.workers {
		objects += w.core.Made()
	}
	return objects
}
