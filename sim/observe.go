package sim

import "github.com/ccasim/ccasim/traces"

// Observer watches a chip run. It changes no count.
type Observer interface {
	// Observe is called after each cycle, counted from 0, with the number of
	// active compute cells. It may call [Chip.States].
	Observe(chip *Chip, cycle int64, active int)
}

// States fills dst with what each cell is doing after the cycle being observed,
// row by row: the top IO row, the compute cells, and the bottom IO row. That is
// width × (height + 2) states. Only an [Observer] may call it.
func (c *Chip) States(dst []traces.State) {
	width := c.config.Chip.Width
	for y := -1; y <= c.config.Chip.Height; y++ {
		row, first := dst[(y+1)*width:][:width], c.network.Site(0, y)
		for x := range row {
			status := c.network.Status(first + uint32(x))
			row[x] = flag(status.Communicating, traces.Communicating) |
				flag(status.Computing, traces.Computing) | flag(status.Congested, traces.Congested)
		}
	}
}

func flag(set bool, state traces.State) traces.State {
	if !set {
		state = 0
	}
	return state
}

// CellCounts returns what each compute cell has done, by id. Without an
// [Observer] only Actions is kept.
func (c *Chip) CellCounts() []CellCounts {
	counts := make([]CellCounts, c.config.Chip.Cells())
	for id := range counts {
		site := c.site(id)
		traffic, peaks := c.network.Traffic(site), c.cells.Peaks(site)
		counts[id] = CellCounts{
			Actions:         c.cells.State(site).Ran(),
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
