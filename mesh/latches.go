package mesh

import "unsafe"

// latches is all that a cell shows its neighbours: for each port, a word with the
// head of the latched flit. A latched flit wants only its own port, so the other
// want bits are free for the flags below.
//
// A step reads the last cycle's latches and writes this cycle's. That is why
// cells can step in any order.
type latches struct {
	heads   []uint32
	tickets []uint32 // nil unless the format is wide
	origin  [ports]int
}

// refused is set once the link has turned the latched flit away.
const refused = wantCore

// full is set if the port's input buffer has no room.
func (p port) full() uint32 { return (p + 1).want() }

// shut is set, on a torus, if only flits already in the port's ring may take the latch.
func (p port) shut() uint32 { return (p + 2).want() }

func newLatches(g grid, wide bool) latches {
	// The margins let the first and last rows look at neighbours that are not there.
	margin := wholeBlocks(g.stride + runCells + min(len(g.strips)-1, 1)*bandGap)
	var l latches
	for p := range l.origin {
		l.origin[p] = margin + p*(g.sites+margin)
	}
	size := margin + ports*(g.sites+margin)
	l.heads = aligned[uint32](size)
	if wide {
		l.tickets = aligned[uint32](size)
	}
	return l
}

func (l *latches) index(p port, site int) int { return l.origin[p%ports] + site }

func (l *latches) load(p port, site int) flit {
	i := l.index(p, site)
	if l.tickets == nil {
		return flit(l.heads[i])
	}
	return newFlit(l.heads[i], l.tickets[i])
}

func (l *latches) store(p port, site int, f flit) {
	i := l.index(p, site)
	l.heads[i] = f.head()
	if l.tickets != nil {
		l.tickets[i] = f.ticket()
	}
}

func (l *latches) copyRow(p port, from, to, sites int) {
	from, to = l.index(p, from), l.index(p, to)
	copy(l.heads[to:to+sites], l.heads[from:])
	if l.tickets != nil {
		copy(l.tickets[to:to+sites], l.tickets[from:])
	}
}

// aligned returns n zero values, which hold no pointer, from the start of a cache line.
func aligned[T any](n int) []T {
	const line = 64
	var zero T
	bytes := make([]byte, n*int(unsafe.Sizeof(zero))+line)
	skip := -uintptr(unsafe.Pointer(&bytes[0])) % line
	return unsafe.Slice((*T)(unsafe.Pointer(&bytes[skip])), n)
}
