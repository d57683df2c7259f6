package mesh

import "github.com/ccasim/ccasim/internal/host/prefetch"

// seam carries a row's latches at one port to the next band. They travel packed, and
// apart from the registers, so that few cache lines pass between threads, and none that a kernel uses.
type seam struct {
	port     port
	from, to int        // the row's first site, and the spare one that stands in for it
	rows     [2][]uint8 // plane after plane, for each set of latches
}

// sew joins two bands. The lower starts at the given row.
func (n *Network) sew(upper, lower *Band, row int) {
	n.carry(upper, row-1, south, lower, row)
	n.carry(lower, row, north, upper, row-1)
}

func (n *Network) carry(from *Band, row int, p port, to *Band, facingRow int) {
	facing := int(n.Site(0, facingRow))
	s := &seam{port: p, from: int(n.Site(0, row)), to: facing + n.toward[p.opposite()]}
	for i := range s.rows {
		s.rows[i] = private[uint8](n, n.width*n.flitBytes)
	}
	from.outward, to.inward = append(from.outward, s), append(to.inward, s)
	for site := facing; site < facing+n.width; site++ {
		to.watch(Site(site))
	}
}

// openSeams takes in the other bands' latches of the last cycle.
func (b *Band) openSeams() {
	n := b.network
	for _, s := range b.inward {
		row := s.rows[b.turn%2]
		for at := b.prev(b.moment).at(s.port, s.to); len(row) > 0; at, row = at+b.planeBytes, row[n.width:] {
			copy(b.planes[at:], row[:n.width])
		}
	}
	for _, s := range b.outward {
		for row := s.rows[(b.turn+1)%2]; len(row) > 0; row = row[min(cacheLine, len(row)):] {
			prefetch.ToWrite(&row[0])
		}
	}
}

// closeSeams gives out this cycle's latches.
func (b *Band) closeSeams() {
	n := b.network
	for _, s := range b.outward {
		row := s.rows[(b.turn+1)%2]
		for at := b.next(b.moment).at(s.port, s.from); len(row) > 0; at, row = at+b.planeBytes, row[n.width:] {
			copy(row[:n.width], b.planes[at:])
		}
	}
}

// Foresee asks the host for what the band's next step needs of the others. It
// changes only speed, and is best called once they have likely stepped.
func (b *Band) Foresee() {
	for _, s := range b.inward {
		for row := s.rows[(b.turn+1)%2]; len(row) > 0; row = row[min(cacheLine, len(row)):] {
			prefetch.ToRead(&row[0])
		}
	}
}
