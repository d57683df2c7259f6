package policies

import "github.com/ccasim/ccasim/policy"

// adaptive is a throttle with exponential back-off. A cell's first pause is one cycle. If it is refused
// again as soon as a pause is over, the next is twice as long, up to network.throttle. Each quiet
// spell as long as the pause halves it.
type adaptive struct {
	longest int
	latest  int64     // the cycle of the last refusal
	cells   []backOff // the compute cells, and then the IO cells
}

type backOff struct {
	pause int
	until int64 // the cycle in which the last pause ends
}

func newAdaptive(chip policy.Chip) (policy.Throttle, error) {
	return &adaptive{longest: chip.Config.Network.Throttle, cells: make([]backOff, chip.Cells()+len(chip.IOCells()))}, nil
}

func (a *adaptive) Pause(r policy.Refusal) (cycles int) {
	if r.Cycle < a.latest { // the clock has started again, after a preload
		clear(a.cells)
	}
	a.latest = r.Cycle
	b := &a.cells[r.Cell]
	if r.Times == 1 || r.Cycle < b.until { // one refusal is no congestion, and a pause is given time to work
		return 0
	}
	halvings := (r.Cycle - b.until) / int64(b.pause+1)
	b.pause = min(max(2*b.pause>>halvings, 1), a.longest)
	b.until = r.Cycle + int64(b.pause)
	return b.pause
}
