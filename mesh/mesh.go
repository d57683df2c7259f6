// Package mesh is the network of ccasim's fast engine: routers, links and throttling.
//
// Only a few of its names are for users: [Kernel], its constants and [Kernels], which choose
// the code that steps the routers, and [Rule] and [Directions], which give a chip a routing
// rule of its own. The rest is the fast engine's network. It is kept working, but is not for
// new code, which should use package sim.
//
// The network moves tickets. A ticket is a message handle: a small number that stands for a
// message, which the caller keeps. In each cycle the network also tells the caller which step
// every core takes, because that choice falls out of the same pass over the cells.
//
// A cycle is [Band.Step] on every band, in any order or in parallel, and then
// [Network.EndCycle].
package mesh

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// Options are the choices for a [Network] that a configuration does not hold. They are the
// fast engine's, and not for new code.
type Options struct {
	// Kernel is the code that steps the routers. The zero value means [Auto].
	Kernel Kernel
	// Bands is how many parts of the chip can step in parallel. Each is at least one row.
	Bands int
	// Observe keeps what [Network.Status] and [Network.Traffic] report.
	Observe bool
	// Prompt lets a kernel bypass an empty action queue; see [Work.Prompt].
	Prompt bool
	// Rule, if set, replaces the rule that network.routing names.
	Rule Rule
}

// Network is the routers and links of one chip. It is the fast engine's, and not for new code.
type Network struct {
	grid
	format
	routes         routeTable
	adaptive       bool // the routing rule gives some flits a choice of outputs
	alongX, alongY axisHeadings
	firstHops      [senderKinds * headings]firstHop // by the sender's kind and the heading

	depth          int    // the flits that an input buffer holds
	throttle       int32  // the cycles for which a congested cell may not send
	epochCycles    int32  // a multiple of the number of ports, so that arbitration rotates evenly
	actionLimit    uint32 // the queue state from which the router stops ejecting to the core
	diffusionLimit uint32 // the queue length from which diffusions go before actions

	routeWhileBusy, prune, observe, bypass bool

	locations  []location // by site
	blocks     []block
	bandOf     []uint16 // each block's band
	bands      []*Band
	memory     bandMemory
	kernelName Kernel
	traffic    []Traffic // by site, up to the last epoch; nil unless observing

	// Only the cycle changes while bands run, so it has a cache line to itself.
	_ [64]byte
	cycle
	_ [64]byte
}

// Check reports whether [New] would accept its arguments, and takes no memory.
func Check(config configs.Config, options Options) error {
	_, _, err := resolve(config, options)
	return err
}

func resolve(config configs.Config, options Options) (routeTable, Kernel, error) {
	if err := config.Validate(); err != nil {
		return routeTable{}, "", err
	}
	routes, err := newRouteTable(config.Network, options.Rule)
	if err != nil {
		return routeTable{}, "", err
	}
	kernel, err := options.Kernel.resolve()
	return routes, kernel, err
}

// New returns an empty network at cycle 0.
func New(config configs.Config, options Options) (*Network, error) {
	routes, name, err := resolve(config, options)
	if err != nil {
		return nil, err
	}
	n := build(config, options, routes, name, 0)
	n.makeBands(newKernel)
	return n, nil
}

// build makes everything but the bands and their kernels. Tests pass spareBits to give a small
// chip the wide flits of a large one.
func build(config configs.Config, options Options, routes routeTable, name Kernel, spareBits int) *Network {
	n := &Network{
		grid:           grid{width: config.Chip.Width, height: config.Chip.Height, torus: config.Network.Topology == configs.Torus},
		routes:         routes,
		depth:          config.Network.Buffer,
		throttle:       int32(config.Network.Throttle),
		observe:        options.Observe,
		bypass:         options.Prompt,
		routeWhileBusy: config.Network.RouteWhileBusy,
		prune:          config.Core.Prune,
		actionLimit:    uint32(min(config.Core.ActionQueue, maxActions)) * oneAction,
		diffusionLimit: uint32(config.Core.DiffusionQueue),
		kernelName:     name,
		epochCycles:    defaultEpochCycles,
	}
	n.format = newFormat(n.width, n.height, n.Tickets(), spareBits)
	n.buildRouteTables(topology.Of(config))
	n.layOut(evenBands(options.Bands, n.height))
	return n
}

// layOut gives the cells their sites, and empty blocks, for bands that start at some rows.
func (n *Network) layOut(firstRows []int) {
	n.grid = newGrid(n.width, n.height, n.torus, firstRows)
	n.blocks, n.bands = bandLocal[block](n, n.sites/lanes), nil
	if n.observe {
		n.traffic = make([]Traffic, n.sites)
	}
	n.assignPositions()
}

// Kernel returns the kernel in use, never [Auto].
func (n *Network) Kernel() Kernel { return n.kernelName }

// Bands returns the bands in order of site. The caller must not change the slice.
func (n *Network) Bands() []*Band { return n.bands }

// Tickets returns how many message handles the caller needs: the most messages that the
// network can hold, and an eighth more for the caller's free lists. Every ticket below this
// number fits in a flit.
func (n *Network) Tickets() int {
	const staged, latched, crossing = 1, ports, ports
	most := n.width*n.height*(ports*n.depth+staged+latched+crossing) + 2*n.width*(staged+2)
	return most + most/8
}

// EndCycle moves on to the next cycle.
func (n *Network) EndCycle() {
	n.swaps++
	n.tick()
}

// Rest takes the place of EndCycle after a step that found nothing active. No
// time passes: the next step is the same cycle again.
func (n *Network) Rest() { n.swaps++ }
