package mesh

// registers is a band's output latches and staging registers. Each byte of their flits is in
// an array of its own, called a plane. So one vector holds that byte for 64 cells, and a
// choice that a kernel makes from the control bytes serves as a mask for the other planes.
type registers struct {
	planes     []uint8
	planeBytes int
	staging    int        // the index in planes of site 0's staging register, which may lie before the band
	latches    [2]latches // double-buffered: the last cycle's and this one's
}

// latches is one set of output latches, which are all that a cell shows its neighbours. For
// each port it holds the index in planes of site 0's latch. A latched flit requests only its
// own port, so the other request bits are free for the flags below.
//
// A step reads the last cycle's latches and writes this cycle's. That is why cells can step in
// any order.
type latches [ports]int

func (l *latches) at(p port, site int) int { return l[p%ports] + site }

// refused is the flag of a latch whose flit the link has refused at least once.
const refused = requestCore

// full returns the flag that says that the port's input buffer has no room.
func (p port) full() uint32 { return (p + 1).request() }

// bubble returns the flag for bubble flow control on a torus. It is set while the ring's input
// buffer at this cell is full. Only a flit that is already in the ring may then take the
// latch, so the ring always keeps a free slot, its bubble.
func (p port) bubble() uint32 { return (p + 2).request() }

func (n *Network) newRegisters(s extent) (r registers) {
	// The margins let a kernel read the neighbours of the first and last rows without leaving the
	// array.
	margin, first, sites := wholeBlocks(n.stride+1), s.firstBlock*lanes, (s.endBlock-s.firstBlock)*lanes
	r.planeBytes = margin
	add := func() (origin int) {
		origin = r.planeBytes - first
		r.planeBytes += sites + margin
		r.planeBytes |= lanes // an odd number of cache lines, so that planes fall in different sets of the host's cache
		return origin
	}
	for set := range r.latches {
		for p := range r.latches[set] {
			r.latches[set][p] = add()
		}
	}
	r.staging = add()
	r.planes = bandLocal[uint8](n, n.flitBytes*r.planeBytes)
	return r
}

// prev returns the last cycle's latches, and next this one's.
func (r *registers) prev(at cycle) *latches { return &r.latches[at.swaps%2] }
func (r *registers) next(at cycle) *latches { return &r.latches[(at.swaps+1)%2] }

// control returns the control byte of a register.
func (r *registers) control(at int) uint32 { return uint32(r.planes[at]) }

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
