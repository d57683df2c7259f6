package cell

// row is what the cells of one row keep outside their states. It goes with them from runner to runner.
type row struct {
	parked    pool   // the waitlists' entries, which stay long and would scatter the queues' nodes
	histories byNode // of those entries, if they are kept
	free      freeSlots
}

// row returns the row of the step under way.
func (r *Runner) row() *row { return &r.machine.rows[r.cell/uint32(r.machine.spec.Width)] }

// AdoptRow makes a runner the one that takes the steps of a row of cells. Neither runner may be taking any.
func (r *Runner) AdoptRow(y int, from *Runner) {
	width := r.machine.spec.Width
	for id := y * width; id < (y+1)*width; id++ {
		s := &r.states[id]
		for _, q := range [...]*Queue{&s.Actions, &s.Diffusions, &s.Outbox} {
			*q = r.pool.adopt(*q, &from.pool)
		}
	}
}
