package mesh

import "github.com/ccasim/ccasim/configs"

// Site numbers a compute cell or an IO cell. Sites ascend with cell ids, but not
// every number is a cell's, and they differ with the number of bands.
type Site = uint32

// grid lays the cells out in rows of sites, so that the neighbours of a block's
// cells are again so many sites in a row. The IO cells are the first row
// and the last.
//
// Where a cell's neighbour lies elsewhere, a spare site stands in for it and shows
// a copy of its latch. A torus has a rim of those around its compute cells, and
// each band has a row of them toward the next.
type grid struct {
	width, height int
	torus         bool
	stride        int    // sites in a row
	sites         int    // a whole number of blocks
	rows          []Site // of the cell at x = 0, from the top IO row down
	strips        []strip
	toward        [ports]int
}

// strip is the part of the grid that is one band's.
type strip struct {
	firstRow, endRow     int // of compute cells
	firstBlock, endBlock int
}

// bandGap is the unused sites between bands. It does for the arrays that
// all bands share what [private] does for a band's own.
const bandGap = 1024

func newGrid(config configs.Config, bands int) grid {
	g := grid{width: config.Chip.Width, height: config.Chip.Height, torus: config.Network.Topology == configs.Torus}
	rim := int(bit(g.torus))
	g.stride = g.width + 2*rim
	g.toward = [ports]int{west: -1, north: -g.stride, east: 1, south: g.stride}
	addRow := func(spareBefore, spareAfter int) {
		g.rows = append(g.rows, Site(g.sites+spareBefore*g.stride+rim))
		g.sites += (spareBefore + 1 + spareAfter) * g.stride
	}
	bands = max(min(bands, g.height), 1)
	for i := range bands {
		if i > 0 {
			g.sites = wholeBlocks(g.sites + 2*g.stride + bandGap)
		}
		s := strip{firstRow: i * g.height / bands, endRow: (i + 1) * g.height / bands, firstBlock: g.sites / lanes}
		if i == 0 {
			addRow(0, rim)
		}
		for range s.endRow - s.firstRow {
			addRow(0, 0)
		}
		if i == bands-1 {
			addRow(rim, 0)
		}
		g.sites = wholeBlocks(g.sites)
		s.endBlock = g.sites / lanes
		g.strips = append(g.strips, s)
	}
	return g
}

func wholeBlocks(sites int) int { return (sites + lanes - 1) / lanes * lanes }

// Sites returns a bound on sites: each is below it.
func (n *Network) Sites() int { return n.sites }

// Site returns the site of cell (x, y). The IO cells are in rows -1 and chip.height.
// The cells of a row have consecutive sites.
func (n *Network) Site(x, y int) Site { return n.rows[y+1] + Site(x) }

// placeCells tells each cell where it is. An IO cell takes the place of the cell
// that it feeds, and the one port that it can send by.
func (n *Network) placeCells() {
	n.locations = make([]location, n.sites)
	set := func(x, y int, place uint32) {
		site := n.Site(x, y)
		n.locations[site] = location{place, int16(n.x(place)), int16(n.y(place))}
		b, lane := n.locate(site)
		for plane := range b.place {
			b.place[plane][lane] = uint8(place >> (8 * plane))
		}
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
