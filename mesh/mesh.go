// Package mesh is the chip's network: topology, routers, links and throttling.
//
// It moves tickets, small numbers that stand for messages, and knows nothing of
// what they mean. Each cycle it also tells its owner which step every core takes,
// because that choice falls out of the same pass over the cells.
//
// A cycle is [Band.Step] on every band, in any order or at once, and then
// [Network.EndCycle]. Most programs want package sim, which does this for them.
package mesh

import (
	"github.com/ccasim/ccasim/configs"
)

// Options are the choices that a configuration does not hold.
type Options struct {
	// Kernel is the code that steps the routers. The zero value means [Auto].
	Kernel Kernel
	// Bands is how many parts can step at once. Each is at least one row.
	Bands int
	// Observe keeps what [Network.Status] and [Network.Traffic] report.
	Observe bool
	// Prompt lets a kernel use [Work.Prompt].
	Prompt bool
	// Rule, if set, replaces the rule that network.routing names.
	Rule Rule
}

// Network is the routers and links of one chip.
type Network struct {
	grid
	format
	wants          wantTable
	adaptive       bool // the rule leaves some flits a choice
	alongX, alongY compass
	ways           [1 << ports][headings]way // by side and heading

	depth          int    // of an input buffer
	throttle       int32  // cycles
	epochCycles    int32  // a multiple of the number of ports
	fullActions    uint32 // the load from which the router stops delivering
	manyDiffusions uint32

	routeWhileBusy, prune, observe, prompt bool

	locations  []location // by site
	blocks     []block
	bandOf     []uint16 // by block
	bands      []*Band
	kernelName Kernel
	traffic    []Traffic // by site, up to the last epoch; nil unless observing

	// Only this changes from cycle to cycle, so it has a cache line to itself.
	_ [64]byte
	moment
	_ [64]byte
}

// Check reports whether [New] would accept its arguments, and takes no memory.
func Check(config configs.Config, options Options) error {
	_, _, err := resolve(config, options)
	return err
}

func resolve(config configs.Config, options Options) (wantTable, Kernel, error) {
	if err := config.Validate(); err != nil {
		return wantTable{}, "", err
	}
	wants, err := tabulate(config.Network, options.Rule)
	if err != nil {
		return wantTable{}, "", err
	}
	kernel, err := options.Kernel.resolve()
	return wants, kernel, err
}

// New returns an empty network at cycle 0.
func New(config configs.Config, options Options) (*Network, error) {
	wants, name, err := resolve(config, options)
	if err != nil {
		return nil, err
	}
	n := build(config, options, wants, name, 0)
	n.makeBands(newKernel)
	return n, nil
}

// build makes everything but the bands and their kernels.
// With spare bits, a small chip has the flits of a large one.
func build(config configs.Config, options Options, wants wantTable, name Kernel, spareBits int) *Network {
	n := &Network{
		grid:           newGrid(config, options.Bands),
		wants:          wants,
		depth:          config.Network.Buffer,
		throttle:       int32(config.Network.Throttle),
		observe:        options.Observe,
		prompt:         options.Prompt,
		routeWhileBusy: config.Network.RouteWhileBusy,
		prune:          config.Core.Prune,
		fullActions:    uint32(min(config.Core.ActionQueue, maxActions)) * oneAction,
		manyDiffusions: uint32(config.Core.DiffusionQueue),
		kernelName:     name,
		epochCycles:    defaultEpochCycles,
	}
	n.format = newFormat(n.width, n.height, n.Tickets(), spareBits)
	n.blocks = aligned[block](n.sites / lanes)
	if n.observe {
		n.traffic = make([]Traffic, n.sites)
	}
	n.chartWays()
	n.placeCells()
	return n
}

// Kernel returns the kernel in use, never [Auto].
func (n *Network) Kernel() Kernel { return n.kernelName }

// Bands returns the bands in order of site. The caller must not change the slice.
func (n *Network) Bands() []*Band { return n.bands }

// Tickets returns a bound on tickets: each must be below it. It is the most that
// the network can hold, and an eighth more for the owner to keep in hand.
func (n *Network) Tickets() int {
	const staged, latched, crossing = 1, ports, ports
	most := n.width*n.height*(ports*n.depth+staged+latched+crossing) + 2*n.width*(staged+2)
	return most + most/8
}

// EndCycle moves on to the next cycle.
func (n *Network) EndCycle() {
	n.turn++
	n.tick()
}

// Rest takes the place of EndCycle after a step that found nothing active. No
// time passes: the next step is the same cycle again.
func (n *Network) Rest() { n.turn++ }
