package mesh

// The kernels see only a mesh. A torus is made of it before each step, by showing
// each edge cell, in the rim, the latch of the cell at the far end of its ring.
// For a column that is one more seam.

// joinRings prepares a torus's bands.
func (n *Network) joinRings() {
	top, bottom := n.bands[0], n.bands[len(n.bands)-1]
	n.carry(bottom, n.height-1, south, top, 0)
	n.carry(top, 0, north, bottom, n.height-1)
	for y := range n.height {
		b := n.band(n.Site(0, y))
		b.watch(n.Site(0, y))
		b.watch(n.Site(n.width-1, y))
	}
}

// closeRows links the two ends of each of the band's rows.
func (b *Band) closeRows() {
	n, prev := b.network, b.prev(b.moment)
	first, last, rows := int(n.Site(0, b.firstRow)), n.width-1, b.endRow-b.firstRow
	for plane := range n.flitBytes {
		westward, eastward := b.planes[plane*b.planeBytes+prev.at(west, first):], b.planes[plane*b.planeBytes+prev.at(east, first-1):]
		for row := 0; row < rows*n.stride; row += n.stride {
			westward[row+last+1], eastward[row] = westward[row], eastward[row+last+1]
		}
	}
}

// admitIO moves the links from the band's IO cells, and lists the tickets that are for the
// very cells that they reach. The edge cells' outer ports belong to the rings, so these
// links end at the staging register.
func (b *Band) admitIO(serve func(*Work)) {
	n := b.network
	if b.firstRow == 0 {
		b.admitRow(south, n.Site(0, -1), n.Site(0, 0), serve)
	}
	if b.endRow == n.height {
		b.admitRow(north, n.Site(0, n.height), n.Site(0, n.height-1), serve)
	}
}

func (b *Band) admitRow(p port, firstIO, firstEdge Site, serve func(*Work)) {
	n, prev, work := b.network, b.prev(b.moment), b.emptyWork()
	for x := range Site(n.width) {
		io, edge := int(firstIO+x), firstEdge+x
		if b.lead(prev.at(p, io))&p.want() == 0 {
			continue
		}
		latch, answer := b.load(prev.at(p, io)), uint32(0)
		cells, lane := n.locate(edge)
		switch want := n.wantAt(latch.head(), n.locations[edge].place); {
		case want == wantCore && cells.load[lane] < n.fullActions:
			cells.load[lane] += oneAction
			work.Arrived = append(work.Arrived, n.ticket(latch))
		case want != wantCore && b.lead(b.staging+int(edge)) == 0:
			b.store(b.staging+int(edge), latch.wanting(want))
		default:
			answer = p.opposite().full()
		}
		b.planes[prev.at(p.opposite(), io+n.toward[p])] = uint8(answer)
		b.wake(edge)
	}
	if len(work.Arrived) > 0 {
		b.hand(serve)
	}
}
