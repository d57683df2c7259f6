package fast

// skipAhead passes over the next cycles, up to most, if they hold nothing but one busy core or
// one message on its way. The last step must have found a single active cell.
func (e *Engine) skipAhead(most int) (cycles, hops int) {
	e.team.Finish()
	var (
		stepped  *worker
		inFlight int
	)
	for _, w := range e.workers {
		if w.hasPending || w.runner.Fault() != nil || w.runner.Terminated() > 0 {
			return 0, 0
		}
		if inFlight += w.inFlight; w.steps > 0 {
			stepped = w
		}
	}
	if stepped == nil || inFlight > 1 || !e.allSent() {
		return 0, 0
	}
	site := e.siteOf[stepped.lastCell]
	switch s := e.machine.State(stepped.lastCell); {
	case inFlight == 0:
		cycles = e.network.SkipBusy(site, most)
	case stepped.lastSent && s.Actions.Len()+s.Diffusions.Len()+s.Outbox.Len() == 0:
		cycles = e.network.SkipFlight(site, most)
		hops = cycles
	}
	e.cycle += int64(cycles)
	return cycles, hops
}

// allSent reports whether the IO cells had sent their last message before the latest step.
func (e *Engine) allSent() bool {
	before := e.ioDone
	e.ioDone = before || e.io.Unsent() == 0
	return before
}
