package cell

// Branch numbers a conditional branch in the cells' code.
type Branch uint32

// A counter predicts "taken" from weaklyTaken up. It starts at 0.
const (
	weaklyTaken   = 2
	stronglyTaken = 3
)

// AddBranch gives every cell a 2-bit counter for one more branch.
func (m *Machine) AddBranch() Branch {
	m.MustRest("registering code")
	if !m.spec.Predict {
		return 0
	}
	m.counters = append(m.counters, make([]uint8, m.spec.Sites))
	return Branch(len(m.counters) - 1)
}

// If returns taken, and shows it to the cell's predictor if there is one.
func (c *Core) If(b Branch, taken bool) bool {
	if c.predicts {
		c.predict(b, taken)
	}
	return taken
}

// Loop shows the predictor a loop's test: taken for each round, and then not.
func (c *Core) Loop(b Branch, rounds int) {
	if !c.predicts {
		return
	}
	for range rounds {
		c.predict(b, true)
	}
	c.predict(b, false)
}

func (c *Core) predict(b Branch, taken bool) {
	counter := &c.machine.counters[b][c.site]
	c.counts.Branches++
	if taken != (*counter >= weaklyTaken) {
		c.counts.BranchMisses++
		c.Busy(c.machine.spec.BranchPenalty)
	}
	if taken {
		*counter = min(*counter+1, stronglyTaken)
	} else {
		*counter = max(*counter, 1) - 1
	}
}
