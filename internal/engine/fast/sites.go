package fast

import (
	"slices"

	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/host/unchecked"
	"github.com/ccasim/ccasim/mesh"
)

// sites translates between cell ids and the network's sites. Sites differ with
// the bands, so none may reach an address or an error.
type sites struct {
	grid   topology.Grid
	siteOf []mesh.Site  // by cell
	cellAt []uint32     // by site; an IO cell has its own number
	cores  []*mesh.Core // by cell
	quotas []*uint8     // of prune steps, by cell
}

func newSites(grid topology.Grid, network *mesh.Network) sites {
	cells := grid.Cells()
	s := sites{grid: grid, siteOf: make([]mesh.Site, cells), cores: make([]*mesh.Core, cells), quotas: make([]*uint8, cells)}
	s.find(network)
	return s
}

// find fills the tables. Those by cell stay where they are, since the machine shares one.
func (s *sites) find(network *mesh.Network) {
	s.cellAt = slices.Grow(s.cellAt[:0], network.Sites())[:network.Sites()]
	for y := range s.grid.Y.Length {
		westCell, westSite := s.grid.Cell(topology.Point{Y: y}), network.Site(0, y)
		for x := range s.grid.X.Length {
			cell, site := westCell+x, westSite+mesh.Site(x)
			s.siteOf[cell], s.cellAt[site] = site, uint32(cell)
			s.cores[cell], s.quotas[cell] = network.Core(site), network.PruneQuota(site)
		}
	}
	for number, io := range s.grid.IOCells() {
		s.cellAt[network.Site(io.At.X, io.At.Y)] = uint32(number)
	}
}

// toCells lists the cells at some sites, as cellAt has them. The two lists may be the same.
//
//go:noinline // within a large caller its loop would not stay in registers
func (s *sites) toCells(ids []uint32, at []mesh.Site) []uint32 {
	ids, cellAt := ids[:len(at)], s.cellAt
	for i, site := range at {
		ids[i] = *unchecked.At(cellAt, site)
	}
	return ids
}

// computeRange returns where, among ascending sites, the compute cells' lie. The others are IO cells'.
func (s *sites) computeRange(list []mesh.Site) (first, end int) {
	for first < len(list) && list[first] < s.siteOf[0] {
		first++
	}
	for end = len(list); end > first && list[end-1] > s.siteOf[len(s.siteOf)-1]; {
		end--
	}
	return first, end
}
