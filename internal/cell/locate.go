package cell

// CellOf returns the id of the compute cell that holds an object.
func (m *Machine) CellOf(a Address) int { return int(m.states[m.Site(a)].id) }
