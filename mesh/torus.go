package mesh

// linkRings sets up a torus. The kernels know only a mesh, so before each step every edge cell
// is shown, in the halo, the latch of the cell at the far end of its ring. For the columns
// that is one more halo exchange, and for the rows it is wrapRows.
func (n *Network) linkRings() {
	top, bottom := n.bands[0], n.bands[len(n.bands)-1]
	n.addHalo(bottom, n.height-1, south, top, 0)
	n.addHalo(top, 0, north, bottom, n.height-1)
	for y := range n.height {
		b := n.band(n.Site(0, y))
		b.markBorder(n.Site(0, y))
		b.markBorder(n.Site(n.width-1, y))
	}
}

// wrapRows copies the outward latch at each end of the band's rows to the halo site at the
// other end.
func (b *Band) wrapRows() {
	n, prev := b.network, b.prev(b.cycle)
	first, last, rows := int(n.Site(0, b.firstRow)), n.width-1, b.endRow-b.firstRow
	for plane := range n.flitBytes {
		westward, eastward := b.planes[plane*b.planeBytes+prev.at(west, first):], b.planes[plane*b.planeBytes+prev.at(east, first-1):]
		for row := 0; row < rows*n.stride; row += n.stride {
			westward[row+last+1], eastward[row] = westward[row], eastward[row+last+1]
		}
	}
}

// admitIO moves the links from the band's IO cells on a torus. The edge cells' outer ports
// belong to the rings, so these links end at the staging register. A message for the edge cell
// itself is served as an arrival at once.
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
	n, prev, work := b.network, b.prev(b.cycle), b.emptyWork()
	for x := range Site(n.width) {
		io, edge := int(firstIO+x), firstEdge+x
		if b.control(prev.at(p, io))&p.request() == 0 {
			continue
		}
		latch, answer := b.load(prev.at(p, io)), uint32(0)
		cells, lane := n.locate(edge)
		switch request := n.requestAt(latch.header(), n.locations[edge].position); {
		case request == requestCore && cells.queueState[lane] < n.actionLimit:
			cells.queueState[lane] += oneAction
			work.Arrived = append(work.Arrived, n.handle(latch))
		case request != requestCore && b.control(b.staging+int(edge)) == 0:
			b.store(b.staging+int(edge), latch.requesting(request))
		default:
			answer = p.opposite().full()
		}
		b.planes[prev.at(p.opposite(), io+n.neighbourOffset[p])] = uint8(answer)
		b.wake(edge)
	}
	if len(work.Arrived) > 0 {
		b.serveWork(serve)
	}
}
