package mesh

import "github.com/ccasim/ccasim/configs"

// Site numbers a compute cell or an IO cell. Sites ascend with cell ids, but not
// every number is a cell's.
type Site = uint32

// grid lays the cells out in rows of sites, so that the neighbours of sixteen
// cells in a row are again sixteen sites in a row. The IO cells are the first row
// and the last. A torus has a rim of spare sites around its compute cells.
type grid struct {
	width, height int
	torus         bool
	rim           int // 1 on a torus, else 0
	stride        int // sites in a row
	sites         int // a whole number of blocks
	toward        [ports]int
}

func newGrid(config configs.Config) grid {
	g := grid{width: config.Chip.Width, height: config.Chip.Height}
	if config.Network.Topology == configs.Torus {
		g.torus, g.rim = true, 1
	}
	g.stride = g.width + 2*g.rim
	g.sites = (g.stride*(g.height+2+2*g.rim) + lanes - 1) / lanes * lanes
	g.toward = [ports]int{west: -1, north: -g.stride, east: 1, south: g.stride}
	return g
}

// Sites returns a bound on sites: each is below it.
func (n *Network) Sites() int { return n.sites }

// Site returns the site of cell (x, y). The IO cells are in rows -1 and chip.height.
func (n *Network) Site(x, y int) Site {
	row := y + 1 + n.rim
	if y < 0 {
		row -= n.rim
	} else if y >= n.height {
		row += n.rim
	}
	return Site(row*n.stride + x + n.rim)
}

// placeCells tells each cell where it is. An IO cell takes the place of the cell
// that it feeds, and the one port that it can send by.
func (n *Network) placeCells() {
	set := func(x, y int, place uint32) {
		b, lane := n.locate(n.Site(x, y))
		b.place[lane] = place
	}
	for y := range n.height {
		for x := range n.width {
			set(x, y, n.coordinates(x, y)|computes)
		}
	}
	for x := range n.width {
		set(x, -1, n.coordinates(x, 0)|south.want())
		set(x, n.height, n.coordinates(x, n.height-1)|north.want())
	}
}

// shortest returns the shorter way round a ring; in a tie, the one that does not wrap.
func shortest(offset, ring int) int {
	switch {
	case 2*offset > ring:
		return offset - ring
	case 2*offset < -ring:
		return offset + ring
	}
	return offset
}
