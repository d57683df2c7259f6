package mesh

// Site is the index of a compute cell or an IO cell in a [Network]'s arrays. Sites ascend with
// cell ids, but not every number is a cell's, and they differ with the number of bands. They
// are the fast engine's, and not for new code.
type Site = uint32

// grid lays the cells out in rows of sites, so that the neighbours of a block's cells, in any
// one direction, are consecutive sites too. The IO cells are the first row and the last.
//
// Where a cell's neighbour is not at the adjacent site, that site is a halo site, which holds
// a copy of the neighbour's latch. A torus has a halo all round its compute cells, and each
// band has a halo row toward each adjacent band.
type grid struct {
	width, height   int
	torus           bool
	stride          int    // sites in a row
	sites           int    // sites in all, a whole number of blocks
	rows            []Site // each row's site at x = 0, from the top IO row down
	extents         []extent
	neighbourOffset [ports]int // what to add to a site to get its neighbour's, by port
}

// extent is the rows and blocks of one band.
type extent struct {
	firstRow, endRow     int // of compute cells
	firstBlock, endBlock int
}

// bandGap is the number of unused sites between bands. It pads the arrays that all bands
// share, for the reason given at [bandLocal].
const bandGap = 1024

// evenBands returns the first rows of so many bands, or of one for each row if that is fewer.
func evenBands(bands, height int) []int {
	firstRows := make([]int, max(min(bands, height), 1))
	for i := range firstRows {
		firstRows[i] = i * height / len(firstRows)
	}
	return firstRows
}

func newGrid(width, height int, torus bool, firstRows []int) grid {
	g := grid{width: width, height: height, torus: torus}
	haloWidth := int(bit(g.torus))
	g.stride = g.width + 2*haloWidth
	g.neighbourOffset = [ports]int{west: -1, north: -g.stride, east: 1, south: g.stride}
	addRow := func(spareBefore, spareAfter int) {
		g.rows = append(g.rows, Site(g.sites+spareBefore*g.stride+haloWidth))
		g.sites += (spareBefore + 1 + spareAfter) * g.stride
	}
	for i, firstRow := range firstRows {
		if i > 0 {
			g.sites = wholeBlocks(g.sites + 2*g.stride + bandGap)
		}
		s := extent{firstRow: firstRow, endRow: g.height, firstBlock: g.sites / lanes}
		if i+1 < len(firstRows) {
			s.endRow = firstRows[i+1]
		}
		if i == 0 {
			addRow(0, haloWidth)
		}
		for range s.endRow - s.firstRow {
			addRow(0, 0)
		}
		if s.endRow == g.height {
			addRow(haloWidth, 0)
		}
		g.sites = wholeBlocks(g.sites)
		s.endBlock = g.sites / lanes
		g.extents = append(g.extents, s)
	}
	return g
}

func wholeBlocks(sites int) int { return (sites + lanes - 1) / lanes * lanes }

// Sites returns a bound on sites: each is below it.
func (n *Network) Sites() int { return n.sites }

// Site returns the site of cell (x, y). The IO cells are in rows -1 and chip.height.
// The cells of a row have consecutive sites.
func (n *Network) Site(x, y int) Site { return n.rows[y+1] + Site(x) }

// assignPositions records where each cell is. An IO cell gets the coordinates of the compute
// cell that it feeds, and the request bit of the one port that it can send by.
func (n *Network) assignPositions() {
	n.locations = bandLocal[location](n, n.sites)
	set := func(x, y int, position uint32) {
		site := n.Site(x, y)
		n.locations[site] = location{position, uint32(n.y(position)<<16 | n.x(position))}
		b, lane := n.locate(site)
		b.isCompute[lane] = -uint8(bit(position&isCompute != 0))
		for plane := range b.position {
			b.position[plane][lane] = uint8(position >> (8 * plane))
		}
	}
	for y := range n.height {
		for x := range n.width {
			set(x, y, n.coordinates(x, y)|isCompute)
		}
	}
	for x := range n.width {
		set(x, -1, n.coordinates(x, 0)|south.request())
		set(x, n.height, n.coordinates(x, n.height-1)|north.request())
	}
}
