package mesh

import "github.com/ccasim/ccasim/internal/host/prefetch"

// halo is one direction of a halo exchange: it copies a row's latches at one port to the halo
// row of the adjacent band. The copy goes through a packed buffer of its own, so that few
// cache lines pass between threads, and none that a kernel uses.
type halo struct {
	port     port
	from, to int        // the first site of the row, and of the halo row that mirrors it
	rows     [2][]uint8 // the packed buffer, plane after plane, for each of the two sets of latches
}

// linkBands sets up the halo exchange between two bands. The lower starts at the given row.
func (n *Network) linkBands(upper, lower *Band, row int) {
	n.addHalo(upper, row-1, south, lower, row)
	n.addHalo(lower, row, north, upper, row-1)
}

// addHalo shows the latches at port p of a row to the row that faces them.
func (n *Network) addHalo(from *Band, row int, p port, to *Band, facingRow int) {
	facing := int(n.Site(0, facingRow))
	s := &halo{port: p, from: int(n.Site(0, row)), to: facing + n.neighbourOffset[p.opposite()]}
	for i := range s.rows {
		s.rows[i] = bandLocal[uint8](n, n.width*n.flitBytes)
	}
	from.halosOut, to.halosIn = append(from.halosOut, s), append(to.halosIn, s)
	for site := facing; site < facing+n.width; site++ {
		to.markBorder(Site(site))
	}
}

// importHalos copies the adjacent bands' latches of the last cycle into this band's halo rows,
// and prefetches the buffers that exportHalos will write.
func (b *Band) importHalos() {
	n := b.network
	for _, s := range b.halosIn {
		row := s.rows[b.swaps%2]
		for at := b.prev(b.cycle).at(s.port, s.to); len(row) > 0; at, row = at+b.planeBytes, row[n.width:] {
			copy(b.planes[at:], row[:n.width])
		}
	}
	for _, s := range b.halosOut {
		for row := s.rows[(b.swaps+1)%2]; len(row) > 0; row = row[min(cacheLine, len(row)):] {
			prefetch.ToWrite(&row[0])
		}
	}
}

// exportHalos packs this cycle's latches for the adjacent bands.
func (b *Band) exportHalos() {
	n := b.network
	for _, s := range b.halosOut {
		row := s.rows[(b.swaps+1)%2]
		for at := b.next(b.cycle).at(s.port, s.from); len(row) > 0; at, row = at+b.planeBytes, row[n.width:] {
			copy(row[:n.width], b.planes[at:])
		}
	}
}

// Foresee prefetches the halo rows that the band's next step reads from other bands. It
// changes only speed, and is best called once those bands have probably stepped.
func (b *Band) Foresee() {
	for _, s := range b.halosIn {
		for row := s.rows[(b.swaps+1)%2]; len(row) > 0; row = row[min(cacheLine, len(row)):] {
			prefetch.ToRead(&row[0])
		}
	}
}
