package mesh

// The kernels see only a mesh. A torus is made of it between cycles, by showing
// each edge cell, in the rim, the latch of the cell at the far end of its ring.

func (n *Network) closeRings() {
	for y := range n.height {
		n.closeRing(west, n.Site(0, y), n.Site(n.width-1, y))
	}
	for x := range n.width {
		n.closeRing(north, n.Site(x, 0), n.Site(x, n.height-1))
	}
}

// closeRing links port p of the first cell to the opposite port of the last.
func (n *Network) closeRing(p port, first, last Site) {
	n.show(p, first, last)
	n.show(p.opposite(), last, first)
}

// show lets the receiver see the sender as its neighbour at port p.
func (n *Network) show(p port, receiver, sender Site) {
	from, to := n.band(sender), n.band(receiver)
	latch := from.load(from.next(n.moment).at(p.opposite(), int(sender)))
	to.store(to.next(n.moment).at(p.opposite(), int(receiver)+n.toward[p]), latch)
	if latch.head()&p.opposite().want() != 0 {
		n.Wake(receiver)
	}
}

// admitIO moves the links from the IO cells. The edge cells' outer ports belong
// to the rings, so these links end at the staging register.
func (n *Network) admitIO(arrive func(ticket uint32)) {
	for x := range n.width {
		n.admit(south, n.Site(x, -1), n.Site(x, 0), arrive)
		n.admit(north, n.Site(x, n.height), n.Site(x, n.height-1), arrive)
	}
}

func (n *Network) admit(p port, io, edge Site, arrive func(ticket uint32)) {
	r := &n.band(io).registers
	latch := r.load(r.next(n.moment).at(p, int(io)))
	if latch.head()&p.want() == 0 {
		return
	}
	b, lane := n.locate(edge)
	var answer uint32
	switch want := n.wantAt(latch.head(), n.locations[edge].place); {
	case want == wantCore && b.load[lane] < n.fullActions:
		b.load[lane] += oneAction
		arrive(n.ticket(latch))
	case want != wantCore && r.lead(r.staging+int(edge)) == 0:
		r.store(r.staging+int(edge), latch.wanting(want))
	default:
		answer = p.opposite().full()
	}
	r.store(r.next(n.moment).at(p.opposite(), int(io)+n.toward[p]), flit(answer))
	n.Wake(edge)
}
