package cell

// RunActions runs the actions that were gathered. Each cell's step must then be finished.
func (r *Runner) RunActions() {
	for kind := range r.machine.actions.list {
		if b := &r.batches.actions[kind]; b.count > 0 {
			r.runActions(Kind(kind), b.messages())
			b.count, b.touched = 0, r.touched
		}
	}
}

// RunDiffusions tests the diffusions that were gathered, and sends the messages of
// those that are wanted. Each cell's step must then be finished.
func (r *Runner) RunDiffusions() {
	for kind := range r.machine.diffusions.list {
		if b, code := &r.batches.diffusions[kind], &r.machine.diffusions.list[kind]; b.count > 0 {
			r.run(code, code.Run, b.messages())
			b.count, b.touched = 0, r.touched
		}
	}
}

// RunPrunes tests the oldest diffusion of each cell that [Runner.GatherPrunes] left, and drops
// it or moves it to the back. It returns those cells, whose steps must then be finished.
func (r *Runner) RunPrunes() []uint32 {
	for kind := 0; kind < len(r.machine.diffusions.list) && len(r.batches.untested) > 0; kind++ {
		if b, code := &r.batches.tests[kind], &r.machine.diffusions.list[kind]; b.count > 0 {
			r.run(code, code.Prune, b.messages())
			b.count, b.touched = 0, r.touched
		}
	}
	return r.batches.untested
}
