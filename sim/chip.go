// Package sim is the chip: its cells, scheduler, IO cells and clock, and the
// counts, time and energy of what it runs. It knows nothing of graphs.
//
// A host program makes a [Chip], registers actions, places objects, and hands
// messages to the IO cells with [Chip.Run], which returns when the work that they
// set off is done. A configuration and a seed decide every count.
package sim

import (
	"errors"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/accounts"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
)

// Options are the choices that a configuration does not hold.
type Options struct {
	// Seed decides every random choice on the chip.
	Seed uint64
	// Engine is [Auto] if empty. It changes no count, and nor do Workers and Kernel.
	Engine Engine
	// Workers is the most host threads of the fast engine, up to one a core; 0 chooses.
	Workers int
	// Kernel is the code that steps the fast engine's routers.
	Kernel mesh.Kernel
	// Routing, if set, replaces the rule that network.routing names.
	Routing mesh.Rule
	// Policies are a program's own, which the configuration may name.
	Policies policy.Set
	// Observer, if set, is called after every cycle.
	Observer Observer
	// Progress, if set, is called now and then during a run, with the cycle and
	// the number of the batch's messages that have yet to leave the IO cells.
	// Like an observer it may read the chip's counts.
	Progress func(cycle int64, unsent int)
	// Explain keeps the accounts that [Chip.Explain] returns. Like Trace and StopAfter it needs the reference engine.
	Explain bool
	Trace   Trace
	// StopAfter, if above 0, ends the run with [ErrStopped] once so many cycles have passed.
	StopAfter int64
	// Notice, if set, is given each line that the user should see, such as why the run takes the slower engine.
	Notice func(text string)
}

// Chip is a simulated chip. Its methods are for one goroutine, the host.
type Chip struct {
	config  configs.Config
	options Options
	cells   *cell.Machine
	io      *engine.IO

	engine     engine.Engine
	policies   engine.Policies
	engineName Engine
	kernel     mesh.Kernel
	workers    int
	ledger     *accounts.Ledger // nil unless explaining

	cycles, hops, activeCellCycles int64
	edges                          int // that have been streamed
	preloading                     bool
	midCycle                       bool  // the engine is running, so no count is settled
	failure                        error // that ended a run; the chip is then of no use
	stalledCycles                  int64 // that made no progress, if that was the failure
}

// Check reports whether [New] would accept its arguments, and takes no memory.
func Check(config configs.Config, options Options) error {
	_, err := newPlan(config, options)
	return err
}

// New returns an empty chip at cycle 0.
func New(config configs.Config, options Options) (*Chip, error) {
	p, err := newPlan(config, options)
	if err != nil {
		return nil, err
	}
	c := &Chip{config: config, options: options}
	extraCycles, _ := config.Core.ExtraCycles.ByName() // the plan has checked it
	c.cells = cell.NewMachine(cell.Spec{
		Width:         config.Chip.Width,
		Height:        config.Chip.Height,
		MemoryBytes:   int64(config.Chip.MemoryKiB) * 1024,
		Seed:          options.Seed,
		Predict:       config.Core.BranchPredictor,
		BranchPenalty: config.Core.BranchPenalty,
		Acks:          config.Run.Termination == configs.Acks,
		Observe:       options.Observer != nil,
		ExtraCycles:   extraCycles,
		Allocator:     checkedAllocator(p.design.Policies.Allocator, config.Chip.Cells()),
	})
	c.io = engine.NewIO(p.design, c.cells)
	if err := c.buildEngine(p); err != nil {
		return nil, err
	}
	for _, notice := range p.notices {
		if options.Notice != nil {
			options.Notice(notice)
		}
	}
	return c, nil
}

// Config returns the chip's configuration.
func (c *Chip) Config() configs.Config { return c.config }

// Seed returns the seed of the chip's random choices.
func (c *Chip) Seed() uint64 { return c.options.Seed }

// Engine returns the engine in use, never [Auto].
func (c *Chip) Engine() Engine { return c.engineName }

// Kernel returns the kernel in use. It is empty on the reference engine.
func (c *Chip) Kernel() mesh.Kernel { return c.kernel }

// Workers returns the most host threads that the chip uses.
func (c *Chip) Workers() int { return c.workers }

// Registry returns where to register the chip's actions and fields.
func (c *Chip) Registry() *action.Registry { return (*action.Registry)(c.cells) }

// Place makes an object of the given size in a cell, at no cost in cycles. If it
// fails, the chip is as it was.
func (c *Chip) Place(cellID, bytes int) (action.Address, error) {
	address, err := c.cells.Place(cellID, bytes)
	return action.Address(address), err
}

// CellAddress returns the address of a cell itself, and panics if there is no such cell.
// See [action.Context.CellAddress].
func (c *Chip) CellAddress(cellID int) action.Address {
	return action.Address(c.cells.CellAddress(cellID))
}

// CellOf returns the id of the cell that holds an object. It panics if the address is in no cell.
func (c *Chip) CellOf(object action.Address) int {
	if !c.cells.OnChip(cell.Address(object)) {
		panic(errors.New("CellOf: no object has that address"))
	}
	return int(c.cells.CellOf(cell.Address(object)))
}
