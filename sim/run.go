package sim

import (
	"context"
	"errors"
	"fmt"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/cell"
)

// workPerLook is how many active cell-cycles pass between looks at the context.
const workPerLook = 1 << 16

// Run hands a batch to the IO cells and runs until no cell is active. An empty
// batch takes no cycle. Cycles, counts and throttling carry over to the next run.
//
// It fails if a cell runs out of memory, a handler panics, the chip stops making
// progress or reaches run.max_cycles, or the context ends. A chip that has failed
// still reports its counts, but cannot run again.
func (c *Chip) Run(ctx context.Context, batch Batch) error {
	return c.run(ctx, batch, c.options.Observer)
}

// Preload is [Chip.Run] at no cost: no observer sees it, and afterwards the chip
// is at cycle 0 with nothing counted.
func (c *Chip) Preload(ctx context.Context, batch Batch) error {
	err := c.run(ctx, batch, nil)
	c.cycles, c.hops, c.activeCellCycles = 0, 0, 0
	for _, w := range c.workers {
		*w.core.Counts() = cell.Counts{}
	}
	c.cells.Restart()
	c.network.Restart()
	return err
}

func (c *Chip) run(ctx context.Context, batch Batch, observer Observer) error {
	if c.failure != nil || batch.Len <= 0 {
		return c.failure
	}
	c.cells.MustRest("Run")
	c.deal(batch)
	c.cells.SetRunning(true)
	defer c.cells.SetRunning(false)
	c.failure = c.clock(ctx, observer)
	return c.failure
}

// clock steps the chip. Each step ends one cycle, by moving its links, and does
// the rest of the next; so what a cycle came to is known one step late.
func (c *Chip) clock(ctx context.Context, observer Observer) error {
	arrive := c.arriveFromIO
	step := c.step(0)
	idleCycles, untilLook, terminated := int64(0), 0, false
	for {
		if step.fault != nil {
			return fmt.Errorf("cycle %d: %w", c.cycles, step.fault)
		}
		terminated = terminated || step.terminated
		c.network.EndCycle(arrive)
		step = c.step(step.Active)

		c.hops += int64(step.Hops)
		c.activeCellCycles += int64(step.Active)
		if observer != nil {
			observer.Observe(c, c.cycles, step.Active)
		}
		c.cycles++
		if !step.Alive && step.fault == nil {
			c.network.Rest()
			return c.checkEnd(terminated)
		}

		if terminated && step.Hops+step.progress > 0 {
			return fmt.Errorf("cycle %d: the terminator fired while work was left", c.cycles)
		}
		if idleCycles++; step.Hops+step.progress > 0 {
			idleCycles = 0
		} else if idleCycles > c.longestPause() {
			c.network.EndCycle(arrive)
			return c.stalled(idleCycles)
		}
		if most := c.config.Run.MaxCycles; most > 0 && c.cycles >= most {
			return fmt.Errorf("the chip is still active after %d cycles, and run.max_cycles is %d", c.cycles, most)
		}
		if untilLook -= step.Active + 64; untilLook < 0 {
			if untilLook = workPerLook; ctx.Err() != nil {
				return ctx.Err()
			}
			c.reportProgress()
		}
	}
}

// step has every worker step its band, and sums their reports.
func (c *Chip) step(lastActive int) (sum report) {
	if lastActive >= cellsPerWorker/4 {
		c.team.Together()
	} else {
		c.team.Alone()
	}
	for i := range c.workers {
		w := c.team.Result(i)
		sum.Hops += w.Hops
		sum.Active += w.Active
		sum.Alive = sum.Alive || w.Alive
		sum.progress += w.progress
		sum.terminated = sum.terminated || w.terminated
		if sum.fault == nil {
			sum.fault = w.fault
		}
	}
	return sum
}

func (c *Chip) arriveFromIO(ticket uint32) {
	site := c.cells.Site(c.tickets.messages[ticket].To())
	c.workers[c.network.BandOf(site)].deliver([]uint32{ticket})
}

// checkEnd reports what a chip that has gone quiet has left undone.
func (c *Chip) checkEnd(terminated bool) error {
	if c.config.Run.Termination == configs.Acks && !terminated {
		return errors.New("the chip went quiet, but the terminator never fired")
	}
	for _, w := range c.workers {
		if w.core.Parked() > 0 {
			return c.stranded()
		}
	}
	return nil
}
