package mesh

// registers is a band's latches and staging registers. Each byte of their flits is in an
// array of its own, a plane, so that one vector holds that byte for 64 cells, and what
// a kernel decides from the first plane serves for all.
type registers struct {
	planes     []uint8
	planeBytes int
	staging    int        // where site 0's would be
	latches    [2]latches // the last cycle's and this one's, by turns
}

// latches is all that a cell shows its neighbours. For each port it is where,
// among the registers, site 0's latch would be. A latched flit wants only its own port,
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

func (n *Network) newRegisters(s strip) (r registers) {
	// The margins let the first and last rows look at neighbours that are not there.
	margin, first, sites := wholeBlocks(n.stride+1), s.firstBlock*lanes, (s.endBlock-s.firstBlock)*lanes
	r.planeBytes = margin
	add := func() (origin int) {
		origin = r.planeBytes - first
		r.planeBytes += sites + margin
		r.planeBytes |= lanes // an odd number of cache lines, to spread over the host's cache
		return origin
	}
	for set := range r.latches {
		for p := range r.latches[set] {
			r.latches[set][p] = add()
		}
	}
	r.staging = add()
	r.planes = private[uint8](n, n.flitBytes*r.planeBytes)
	return r
}

// prev returns the last cycle's latches, and next this one's.
func (r *registers) prev(at moment) *latches { return &r.latches[at.turn%2] }
func (r *registers) next(at moment) *latches { return &r.latches[(at.turn+1)%2] }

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
