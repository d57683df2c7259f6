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
		if b := &r.batches.diffusions[kind]; b.count > 0 {
			r.run(&r.machine.diffusions.list[kind], b.messages())
			b.count, b.touched = 0, r.touched
		}
	}
}

// RunPrunes tests the oldest diffusion of each cell that [Runner.GatherPrunes] left, and drops
// it or moves it to the back. It returns those cells, whose steps must then be finished.
func (r *Runner) RunPrunes() []uint32 {
	b := &r.batches.tests
	tests := b.messages()
	for i := 0; i < len(tests); i++ { // goes round again only after a panic
		r.guard(func() {
			for ; i < len(tests); i++ {
				r.prune(&tests[i])
			}
		})
		b.touched = r.touched
	}
	return r.batches.untested
}
