// Package sim is the chip: its cells, scheduler, IO cells and clock, and the
// counts, time and energy of what it runs. It knows nothing of graphs.
//
// A host program makes a [Chip], registers actions, places objects, and hands
// messages to the IO cells with [Chip.Run], which returns when the work that they
// set off is done. A configuration and a seed decide every count.
package sim

import (
	"fmt"
	"runtime"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/lockstep"
	"github.com/ccasim/ccasim/mesh"
)

const (
	// maxWorkers is the most host threads that a chip takes.
	maxWorkers = 1024
	// cellsPerWorker is the least work that pays for a thread's meeting in each cycle.
	cellsPerWorker = 384
	// fewestShared is the fewest active cells that are worth sharing out.
	fewestShared = cellsPerWorker / 4
)

// Options are the choices that a configuration does not hold.
type Options struct {
	// Seed decides every random choice on the chip.
	Seed uint64
	// Workers is the most host threads, up to one a core; 0 chooses. It changes no count.
	Workers int
	// Kernel is the code that steps the routers. It changes no count.
	Kernel mesh.Kernel
	// Routing, if set, replaces the rule that network.routing names.
	Routing mesh.Rule
	// Observer, if set, is called after every cycle.
	Observer Observer
	// Progress, if set, is called now and then during a run, with the cycle and
	// the number of the batch's messages that have yet to leave the IO cells.
	Progress func(cycle int64, unsent int)
}

// Chip is a simulated chip. Its methods are for one goroutine, the host.
type Chip struct {
	config  configs.Config
	options Options
	network *mesh.Network
	cells   *cell.Machine
	tickets ticketOffice
	workers workers
	team    *lockstep.Team
	io      ioCells

	_                              [64]byte // the workers read the fields above while the host writes those below
	cycles, hops, activeCellCycles int64
	placed                         int64 // objects
	failure                        error // that ended a run; the chip is then of no use
}

// Check reports whether [New] would accept its arguments, and takes no memory.
func Check(config configs.Config, options Options) error {
	if options.Workers < 0 || options.Workers > maxWorkers {
		return fmt.Errorf("workers is %d; it can be 1 to %d, or 0 to have it chosen", options.Workers, maxWorkers)
	}
	return mesh.Check(config, mesh.Options{Kernel: options.Kernel, Rule: options.Routing})
}

// New returns an empty chip at cycle 0.
func New(config configs.Config, options Options) (*Chip, error) {
	if err := Check(config, options); err != nil {
		return nil, err
	}
	if options.Workers == 0 {
		options.Workers = max(config.Chip.Cells()/cellsPerWorker, 1)
	}
	options.Workers = min(options.Workers, runtime.GOMAXPROCS(0))
	network, err := mesh.New(config, mesh.Options{
		Kernel: options.Kernel, Bands: options.Workers, Observe: options.Observer != nil, Rule: options.Routing, Prompt: true,
	})
	if err != nil {
		return nil, err
	}
	c := &Chip{config: config, options: options, network: network}
	c.cells = cell.NewMachine(c.cellSpec())
	c.tickets.messages = make([]cell.Message, network.Tickets())
	c.tickets.share(len(network.Bands()))
	c.io = newIOCells(config, network)
	for _, band := range network.Bands() {
		c.workers = append(c.workers, newWorker(c, band))
	}
	c.team = lockstep.New(len(c.workers), c.workers)
	return c, nil
}

func (c *Chip) cellSpec() cell.Spec {
	chip := c.config.Chip
	sites := make([]mesh.Site, chip.Cells())
	for id := range sites {
		sites[id] = c.site(id)
	}
	return cell.Spec{
		Sites:         c.network.Sites(),
		SiteOf:        sites,
		Width:         chip.Width,
		MemoryBytes:   int64(chip.MemoryKiB) * 1024,
		Seed:          c.options.Seed,
		Predict:       c.config.Core.BranchPredictor,
		BranchPenalty: c.config.Core.BranchPenalty,
		Acks:          c.config.Run.Termination == configs.Acks,
		Observe:       c.options.Observer != nil,
	}
}

func (c *Chip) site(id int) mesh.Site {
	return c.network.Site(id%c.config.Chip.Width, id/c.config.Chip.Width)
}

// Config returns the chip's configuration.
func (c *Chip) Config() configs.Config { return c.config }

// Seed returns the seed of the chip's random choices.
func (c *Chip) Seed() uint64 { return c.options.Seed }

// Kernel returns the kernel in use.
func (c *Chip) Kernel() mesh.Kernel { return c.network.Kernel() }

// Workers returns the most host threads that the chip uses.
func (c *Chip) Workers() int { return len(c.workers) }

// Registry returns where to register the chip's actions and fields.
func (c *Chip) Registry() *action.Registry { return (*action.Registry)(c.cells) }

// Place makes an object of the given size in a cell, at no cost in cycles.
func (c *Chip) Place(cellID, bytes int) (action.Address, error) {
	address, err := c.cells.Place(cellID, bytes)
	if err == nil {
		c.placed++
	}
	return action.Address(address), err
}

// CellAddress returns the address of a cell itself. See [action.Context.CellAddress].
func (c *Chip) CellAddress(cellID int) action.Address {
	return action.Address(c.cells.CellAddress(cellID))
}

// CellOf returns the id of the cell that holds an object.
func (c *Chip) CellOf(object action.Address) int { return c.cells.CellOf(cell.Address(object)) }
