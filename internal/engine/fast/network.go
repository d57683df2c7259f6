package fast

import (
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/mesh"
)

// network is an [engine.Network].
type network struct {
	sites
	mesh      *mesh.Network
	terminals engine.Terminals
	offered   []uint32 // by cell, the length of its outbox: 0 or 1
	targets   []uint32 // by handle, the cell that the message is for
	serve     func(*mesh.Work)
}

// NewNetwork returns the routers and links alone.
func NewNetwork(design engine.Design, terminals engine.Terminals, kernel mesh.Kernel) (engine.Network, error) {
	routers, err := newMesh(design, mesh.Options{Kernel: kernel})
	if err != nil {
		return nil, err
	}
	grid := topology.Of(design.Config)
	n := &network{
		sites: newSites(grid, routers), mesh: routers, terminals: terminals,
		offered: make([]uint32, grid.Cells()), targets: make([]uint32, routers.Tickets()),
	}
	n.serve = n.exchange // bound once, to allocate nothing in a cycle
	return n, nil
}

func (n *network) Offer(cell int) {
	n.offered[cell] = 1
	n.mesh.SetQueues(n.siteOf[cell], 0, 0, 1)
	n.mesh.Wake(n.siteOf[cell])
}

func (n *network) Cycle() (hops int, err error) {
	hops = n.mesh.Bands()[0].Step(n.serve).Hops
	n.mesh.EndCycle()
	return hops, nil
}

// Skip has nothing to do: only the order of the buffers depends on the cycle, and that comes round again.
func (n *network) Skip(int64) {}

func (n *network) exchange(work *mesh.Work) {
	for _, handle := range work.Arrived {
		cell := n.targets[handle]
		n.terminals.Arrive(handle)
		n.mesh.SetQueues(n.siteOf[cell], 0, 0, n.offered[cell])
	}
	for _, site := range work.Send {
		cell := n.cellAt[site]
		n.offered[cell] = 0
		n.mesh.SetQueues(site, 0, 0, 0)
		if to, handle, _ := n.terminals.Take(int(cell)); to != int(cell) {
			n.targets[handle] = uint32(to)
			n.mesh.Send(site, n.siteOf[to], handle)
		}
	}
}
