// Package prefetch asks the processor for memory that will be needed soon, so
// that many cache misses are waited for at once. It changes nothing but speed.
package prefetch

// List gathers addresses. They are plain numbers, and need not stay valid. The zero value is empty.
type List struct {
	count     uint8
	addresses [1 << 8]uintptr
}

// Add notes an address. If the list is full it starts again.
func (l *List) Add(address uintptr) {
	l.addresses[l.count] = address
	l.count++
}

// Len returns how many addresses are waiting.
func (l *List) Len() int { return int(l.count) }

// Fetch asks for the addresses, and empties the list.
func (l *List) Fetch() {
	if l.count > 0 {
		fetch(&l.addresses[0], int(l.count))
		l.count = 0
	}
}
