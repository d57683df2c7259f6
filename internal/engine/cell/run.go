package cell

// RunActions runs the actions that were gathered. Each cell's step must then be finished.
func (c *Core) RunActions() {
	for kind := range c.machine.actions {
		b, action := &c.actions[kind], &c.machine.actions[kind]
		if b.count == 0 {
			continue
		}
		c.branch, c.idles = action.predicate, 0
		action.run(c, b.messages())
		c.counts.Ran[kind] += int64(b.count)
		c.counts.Idle[kind] += c.idles
		if c.acks {
			c.answer(b.messages())
		}
		b.count, b.touched = 0, c.touched
	}
}

// RunDiffusions tests the diffusions that were gathered, and sends the messages of
// those that are wanted. Each cell's step must then be finished.
func (c *Core) RunDiffusions() {
	for kind := range c.machine.diffusions {
		if b, diffusion := &c.diffusions[kind], &c.machine.diffusions[kind]; b.count > 0 {
			c.branch = diffusion.test
			diffusion.run(c, b.messages())
			b.count, b.touched = 0, c.touched
		}
	}
}

// RunPrunes tests the oldest diffusion of each cell left, and drops it or moves it
// to the back. It returns those cells, whose steps must then be finished.
func (c *Core) RunPrunes() []uint32 {
	tests := c.tests.messages()
	for i, site := range c.untested[:len(tests)] {
		q := &c.states[site].Diffusions
		if oldest := c.pool.next.oldest(q); oldest&neverWanted == 0 && c.stillWanted(&tests[i]) {
			q.newest = oldest
		} else {
			c.pool.pop(q)
		}
	}
	return c.untested
}

func (c *Core) stillWanted(m *Message) bool {
	diffusion := &c.machine.diffusions[m.kind()]
	c.branch = diffusion.test
	c.Begin(m)
	wanted := diffusion.wanted(c, m)
	c.tests.touched = c.touched
	return wanted
}
