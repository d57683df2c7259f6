package cell

// Package alloc decides where objects go. What a policy or the user has decided instead reaches it here.

// DealtAsUsual stands for the cell of an object that nobody has moved.
const DealtAsUsual = -1

// DealTo gives cells to the objects of the first deal that has so many.
func (m *Machine) DealTo(cells []int) { m.dealTo = cells }

// TakeDeal returns the cells of a deal of n objects, or nil if none were given.
func (m *Machine) TakeDeal(n int) (cells []int) {
	if len(m.dealTo) == n {
		cells, m.dealTo = m.dealTo, nil
	}
	return cells
}

// Allocator returns the policy that chooses the cell of a new object, or nil if alloc.policy is a built-in rule.
func (m *Machine) Allocator() func(cell int, random uint64) int { return m.spec.Allocator }
