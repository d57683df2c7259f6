package sim

import (
	"context"
	"errors"
	"fmt"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/cell"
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
	for _, w := range c.workers {
		w.core.Start(c.cycles)
	}
	c.failure = c.clock(ctx, observer)
	c.team.Finish()
	return c.failure
}

// clock steps the chip. Each step ends one cycle, by moving its links, and does
// the rest of the next; so what a cycle came to is known one step late.
func (c *Chip) clock(ctx context.Context, observer Observer) error {
	// An observer looks into the cells between cycles, so no handler may still be running.
	strict := observer != nil
	_, step := c.steps(1, 0, strict)
	idleCycles, untilLook := int64(0), 0
	// Even an idle cycle is work for the host, and more on a large chip or with many threads.
	idleWork := 64 + c.config.Chip.Cells()/256 + 4*len(c.workers)
	for !step.failed {
		c.network.EndCycle()
		most := 1
		if !strict {
			most = c.cyclesAhead(untilLook/(step.Active+idleWork), step.Active)
		}
		var cycles int
		if cycles, step = c.steps(most, step.Active, strict); step.failed {
			break
		}
		if cycles > 1 {
			idleCycles = 0
		}
		c.hops += int64(step.Hops)
		c.activeCellCycles += int64(step.Active)
		if observer != nil {
			observer.Observe(c, c.cycles, step.Active)
		}
		c.cycles++
		if !step.Alive {
			c.team.Finish()
			c.network.Rest()
			return c.checkEnd(step.terminated > 0)
		}

		if step.terminated > 0 && c.cycles >= step.terminated && step.Hops+step.progress > 0 {
			return fmt.Errorf("cycle %d: the terminator fired while work was left", c.cycles)
		}
		if idleCycles++; step.Hops+step.progress > 0 {
			idleCycles = 0
		} else if idleCycles > shortestStall && idleCycles > c.longestPause() {
			c.network.EndCycle()
			return c.stalled(idleCycles)
		}
		if most := c.config.Run.MaxCycles; most > 0 && c.cycles >= most {
			return fmt.Errorf("the chip is still active after %d cycles, and run.max_cycles is %d", c.cycles, most)
		}
		if untilLook -= cycles * (step.Active + idleWork); untilLook < 0 {
			if untilLook = workPerLook; ctx.Err() != nil {
				return ctx.Err()
			}
			c.reportProgress()
		}
	}
	return c.firstFault()
}

// cyclesAhead returns how far the workers may go without the host, which would like a look after so many cycles.
func (c *Chip) cyclesAhead(untilLook, active int) int {
	const whileBusy, whileQuiet = 128, 16
	most := min(untilLook+1, whileBusy)
	if active < fewestShared {
		most = min(most, whileQuiet)
	}
	if limit := c.config.Run.MaxCycles; limit > 0 {
		most = int(max(min(int64(most), limit-c.cycles), 1))
	}
	return most
}

// steps has every worker step its band, until a cycle is out of the ordinary or
// most are done. It counts all but the last, and returns the sum of the reports on that.
func (c *Chip) steps(most, lastActive int, strict bool) (cycles int, sum report) {
	if lastActive >= fewestShared {
		cycles = c.team.Together(most)
	} else {
		cycles = c.team.Alone(most)
	}
	if strict {
		c.team.Finish()
	}
	for range cycles - 1 {
		c.network.EndCycle()
		c.cycles++
	}
	for _, w := range c.workers {
		c.hops += int64(w.earlier.Hops)
		c.activeCellCycles += int64(w.earlier.Active)
		r := &w.latest
		sum.Hops += r.Hops
		sum.Active += r.Active
		sum.progress += r.progress
		sum.Alive, sum.terminated, sum.failed = sum.Alive || r.Alive, max(sum.terminated, r.terminated), sum.failed || r.failed
	}
	return cycles, sum
}

func (c *Chip) firstFault() error {
	c.team.Finish()
	var first *cell.Fault
	for _, w := range c.workers {
		if w.core.Fault().Before(first) {
			first = w.core.Fault()
		}
	}
	return fmt.Errorf("cycle %d: %w", first.Cycle, first.Err)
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
