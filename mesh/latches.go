package mesh

import "unsafe"

// registers is every latch and staging register. Each byte of their flits is in an
// array of its own, a plane, so that one vector holds that byte for 64 cells, and what
// a kernel decides from the first plane serves for all.
type registers struct {
	planes     []uint8
	planeBytes int
	staging    int // the place of site 0's
}

// latches is all that a cell shows its neighbours. For each port it is the place,
// among the registers, of site 0's latch. A latched flit wants only its own port,
// so the other want bits are free for the flags below.
//
// A step reads the last cycle's latches and writes this cycle's. That is why
// cells can step in any order.
type latches [ports]int

func (l *latches) at(p port, site int) int { return l[p%ports] + site }

// refused is set once the link has turned the latched flit away.
const refused = wantCore

// full is set if the port's input buffer has no room.
func (p port) full() uint32 { return (p + 1).want() }

// shut is set, on a torus, if only flits already in the port's ring may take the latch.
func (p port) shut() uint32 { return (p + 2).want() }

func newRegisters(g grid, flitBytes int) (r registers, sets [2]latches) {
	// The margins let the first and last rows look at neighbours that are not there.
	margin := wholeBlocks(g.stride + lanes + min(len(g.strips)-1, 1)*bandGap)
	r.planeBytes = margin
	add := func() (origin int) {
		origin = r.planeBytes
		r.planeBytes += g.sites + margin
		r.planeBytes |= lanes // an odd number of cache lines, to spread over the host's cache
		return origin
	}
	for set := range sets {
		for p := range sets[set] {
			sets[set][p] = add()
		}
	}
	r.staging = add()
	r.planes = aligned[uint8](flitBytes * r.planeBytes)
	return r, sets
}

// lead returns the first byte of a register.
func (r *registers) lead(at int) uint32 { return uint32(r.planes[at]) }

func (r *registers) load(at int) (f flit) {
	for shift := 0; at < len(r.planes); at, shift = at+r.planeBytes, shift+8 {
		f |= flit(r.planes[at]) << (shift % 64)
	}
	return f
}

func (r *registers) store(at int, f flit) {
	for planes, step := r.planes, uint(r.planeBytes); uint(at) < uint(len(planes)); at, f = at+int(step), f>>8 {
		planes[at] = uint8(f)
	}
}

func (r *registers) copyRow(from, to, sites int) {
	for ; from < len(r.planes); from, to = from+r.planeBytes, to+r.planeBytes {
		copy(r.planes[to:to+sites], r.planes[from:])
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
