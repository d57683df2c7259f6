package cell

// KindCounts is how often one kind of action ran, and how often its predicate failed.
type KindCounts struct{ Ran, Failed int64 }

// Totals is what some cells have done, whatever the kind of action.
type Totals struct {
	Branches, BranchMisses int64
	Objects                int64
	Parked                 int64 // entries now in waitlists
}

// counts is what the cells of one runner have done.
type counts struct {
	Totals
	kinds [MaxKinds]KindCounts
}

func (c *counts) copyTo(to *counts, kinds int) {
	to.Totals = c.Totals
	copy(to.kinds[:kinds], c.kinds[:kinds])
}

// Totals sums over the runners, none of which may be taking a step.
func (m *Machine) Totals() Totals {
	sum := Totals{Objects: m.placed}
	for _, r := range m.runners {
		sum.Branches += r.counts.Branches
		sum.BranchMisses += r.counts.BranchMisses
		sum.Objects += r.counts.Objects
		sum.Parked += r.counts.Parked
	}
	return sum
}

// KindCounts sums one kind of action over the runners, none of which may be taking a step.
func (m *Machine) KindCounts(kind Kind) (sum KindCounts) {
	for _, r := range m.runners {
		sum.Ran += r.counts.kinds[kind].Ran
		sum.Failed += r.counts.kinds[kind].Failed
	}
	return sum
}

// Restart forgets what the cells have run and what their predictors have learnt.
func (m *Machine) Restart() {
	clear(m.peaks)
	for _, counters := range m.counters {
		clear(counters)
	}
	for _, r := range m.runners {
		r.counts = counts{Totals: Totals{Objects: r.counts.Objects, Parked: r.counts.Parked}}
	}
	for cell := range m.states {
		m.states[cell].ran, m.states[cell].audited = 0, bounds{}
		m.notePeaks(uint32(cell))
	}
}
