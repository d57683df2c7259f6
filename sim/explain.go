package sim

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/engine/reference"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// openLedger starts the accounts afresh, if they are kept.
func (c *Chip) openLedger() {
	if e, ok := c.engine.(*reference.Engine); ok && c.ledger != nil {
		c.ledger.Open(e.Meters())
	}
}

// EndIncrement divides the accounts of [Chip.Explain]: the cycles since the last call are one increment.
func (c *Chip) EndIncrement() {
	c.cells.MustRest("EndIncrement")
	if c.ledger != nil {
		c.ledger.EndIncrement()
	}
}

// Explain returns the accounts of the run so far, or nil without [Options.Explain].
func (c *Chip) Explain() *explain.Report {
	c.mustBeBetweenCycles("Explain")
	if c.ledger == nil {
		return nil
	}
	var names []string
	for _, code := range c.cells.Actions() {
		names = append(names, code.Name)
	}
	report := c.ledger.Report(names)
	if c.failure != nil {
		report.Verdict = slices.Insert(report.Verdict, 0, c.unfinishedLine())
	}
	for name, counts := range c.Kinds() {
		kind := report.Kinds[name]
		hops := c.hopsOf(func(action string) bool { return action == name })
		energy := Counts{
			Hops: hops.All, ExpressHops: hops.Express, ChipletHops: hops.BetweenDies, Actions: counts.Actions, ActionsWorked: counts.Worked,
		}.Energy(c.config)
		kind.NetworkUJ, kind.MemoryUJ = energy.NetworkUJ, energy.ReadsUJ+energy.WritesUJ
		report.Kinds[name] = kind
	}
	return report
}

// unfinishedLine keeps the verdict of a run that ended early from being read as the cause of that.
func (c *Chip) unfinishedLine() string {
	if c.stalledCycles > 0 {
		return fmt.Sprintf("The chip stalled, and its last %s cycles made no progress. The figures below include them, and do not explain the stall.",
			digits.Count(c.stalledCycles))
	}
	return "The run did not finish. The figures below cover the cycles that it ran."
}
