package cell

import "errors"

// Branch numbers a conditional branch in the cells' code, from 1.
type Branch uint32

// A counter predicts "taken" from weaklyTaken up. It starts at 0.
const (
	weaklyTaken   = 2
	stronglyTaken = 3
)

// AddBranch gives every cell a 2-bit counter for one more branch.
func (m *Machine) AddBranch() Branch {
	m.MustRest("registering code")
	if m.spec.Predict {
		m.counters = append(m.counters, make([]uint8, m.Cells()))
	}
	return Branch(len(m.counters))
}

// If returns taken, and shows it to the cell's predictor if there is one.
func (r *Runner) If(b Branch, taken bool) bool {
	if r.predicts {
		r.predict(b, taken)
	}
	return taken
}

// Loop shows the predictor a loop's test: taken for each round, and then not.
func (r *Runner) Loop(b Branch, rounds int) {
	if !r.predicts {
		return
	}
	for range rounds {
		r.predict(b, true)
	}
	r.predict(b, false)
}

func (r *Runner) predict(b Branch, taken bool) {
	if int(b-1) >= len(r.machine.counters) {
		panic(errors.New("it took a branch that was not registered on this chip"))
	}
	counter := &r.machine.counters[b-1][r.cell]
	r.counts.Branches++
	if taken != (*counter >= weaklyTaken) {
		r.counts.BranchMisses++
		r.Busy(r.machine.spec.BranchPenalty)
	}
	if taken {
		*counter = min(*counter+1, stronglyTaken)
	} else {
		*counter = max(*counter, 1) - 1
	}
}
