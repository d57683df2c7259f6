package fast

// Repartition has the bands start at other rows, from the next cycle on. It is given each one's
// first row, ascending from 0, and then the chip's height.
func (e *Engine) Repartition(firstRows []int) { e.nextRows = firstRows }

// balance follows a burst that the threads shared.
func (e *Engine) balance(steps int) {
	if len(e.workers) == 1 || steps <= 2*timedEvery || e.grid.Cells() > mostBalanced {
		return
	}
	e.spent = e.spent[:0]
	for _, w := range e.workers {
		e.spent = append(e.spent, w.latest.spent)
	}
	e.Repartition(e.balancer.add(e.spent))
}

// moveRows carries out a repartition, between cycles.
func (e *Engine) moveRows(firstRows []int) {
	e.team.Finish()
	for _, w := range e.workers {
		if w.runPending(); w.runner.Fault() != nil {
			return // the run is about to end
		}
	}
	before := e.bandsByRow()
	e.network.Repartition(firstRows[:len(e.workers)])
	e.find(e.network)
	for i, w := range e.workers {
		w.sites, w.band = e.sites, e.network.Bands()[i]
	}
	for y, band := range e.bandsByRow() {
		if band != before[y] {
			e.workers[band].runner.AdoptRow(y, e.workers[before[y]].runner)
		}
	}
	e.balancer.moved(firstRows)
}

func (e *Engine) bandsByRow() []int {
	bands := make([]int, e.grid.Y.Length)
	for y := range bands {
		bands[y] = e.network.BandOf(e.network.Site(0, y))
	}
	return bands
}

// firstRows returns the bands as [Engine.Repartition] takes them.
func (e *Engine) firstRows() (rows []int) {
	for y, band := range e.bandsByRow() {
		if band == len(rows) {
			rows = append(rows, y)
		}
	}
	return append(rows, e.grid.Y.Length)
}
