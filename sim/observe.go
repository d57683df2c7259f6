package sim

import (
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/traces"
)

// Observer watches a chip run. It changes no count.
type Observer interface {
	// Observe is called after each cycle, counted from 0, with the number of
	// active compute cells. It may call [Chip.States] and read the chip's counts,
	// which cover that cycle and nothing of the next.
	Observe(chip *Chip, cycle int64, active int)
}

// unsampled returns how many cycles may pass before the one after which an observer must see the chip.
func (c *Chip) unsampled(observer Observer) int64 {
	if sampler, samples := observer.(engine.Sampler); samples && c.engineName == Fast {
		return sampler.Unsampled()
	}
	return 0
}

// observe tells an observer of the cycles that have just run.
func (c *Chip) observe(observer Observer, run engine.Report) {
	c.betweenCycles(func() {
		for i := range run.Cycles {
			active := run.Active
			if run.Actives != nil {
				active = int(run.Actives[i])
			}
			observer.Observe(c, c.cycles-int64(run.Cycles-i), active)
		}
	})
}

// States fills dst with what each cell is doing after the cycle being observed,
// row by row: the top IO row, the compute cells, and the bottom IO row. That is
// width × (height + 2) states. If dst has room, any west and then east IO
// cells follow, from north to south. Only an [Observer] may call it.
func (c *Chip) States(dst []traces.State) {
	c.mustBeBetweenCycles("States")
	c.engine.States(dst)
}

// CellCounts returns what each compute cell has done, by id. Without an
// [Observer] only Actions is kept.
func (c *Chip) CellCounts() []CellCounts {
	c.mustBeBetweenCycles("CellCounts")
	counts := make([]CellCounts, c.config.Chip.Cells())
	for id := range counts {
		if counts[id].Actions = c.cells.State(uint32(id)).Ran(); c.options.Observer == nil {
			continue
		}
		traffic, peaks := c.engine.Traffic(id), c.cells.Peaks(uint32(id))
		counts[id] = CellCounts{
			Actions:         counts[id].Actions,
			Hops:            traffic.Hops,
			ThrottledCycles: traffic.ThrottledCycles,
			PeakMemoryBytes: peaks.Bytes,
			PeakActions:     int64(peaks.Actions),
			PeakDiffusions:  int64(peaks.Diffusions),
			PeakOutbox:      int64(peaks.Outbox),
		}
	}
	return counts
}
