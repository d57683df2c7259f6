// Package prefetch asks the processor for memory that will be read and written soon, so
// that many cache misses are waited for at once. It changes nothing but speed.
package prefetch

const capacity = 1 << 11

// List gathers addresses. They are plain numbers, and need not stay valid. The zero value is empty.
type List struct {
	count     uint
	addresses [capacity]uintptr
}

// Add notes an address. If the list is full it takes the place of an earlier one.
func (l *List) Add(address uintptr) {
	l.addresses[l.count%capacity] = address
	l.count++
}

// Fetch asks for the addresses, and empties the list.
func (l *List) Fetch() {
	if l.count > 0 {
		fetch(&l.addresses[0], int(min(l.count, capacity)))
		l.count = 0
	}
}
