package sim

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine"
)

// Batch is the messages that the host hands to the IO cells. They are made as
// they are needed, so a batch of millions takes no memory.
type Batch struct {
	Len int
	// Message returns message i, from 0. It is called while the chip runs, from
	// several goroutines, and must change nothing.
	Message func(i int) action.Message
}

// Messages returns a batch of the given messages.
func Messages(messages ...action.Message) Batch {
	return Batch{len(messages), func(i int) action.Message { return messages[i] }}
}

// Run hands a batch to the IO cells and runs until no cell is active. An empty
// batch takes no cycle. Cycles, counts and throttling carry over to the next run.
//
// It fails if a cell runs out of memory, a handler panics, the chip stops making
// progress or reaches run.max_cycles, or the context ends. A chip that has failed
// still reports its counts, but cannot run again.
func (c *Chip) Run(ctx context.Context, batch Batch) error {
	return c.run(ctx, batch, 0)
}

// Stream is [Chip.Run] for a batch of arriving edges, a message for each. They arrive at
// io.rate, and [Chip.Explain] gives their latencies.
func (c *Chip) Stream(ctx context.Context, edges Batch) error {
	err := c.run(ctx, edges, c.edges+1)
	if c.edges += max(edges.Len, 0); c.ledger != nil && edges.Len > 0 {
		c.ledger.EdgesEntered()
	}
	return err
}

// Preload is [Chip.Run] at no cost: no observer or trace sees it, and afterwards the chip
// is at cycle 0 with nothing counted.
func (c *Chip) Preload(ctx context.Context, batch Batch) error {
	c.cells.MustRest("Preload")
	c.preloading = true
	err := c.run(ctx, batch, 0)
	c.preloading = false
	c.cycles, c.hops, c.activeCellCycles = 0, 0, 0
	c.cells.Restart()
	c.engine.Restart()
	c.openLedger()
	return err
}

func (c *Chip) run(ctx context.Context, batch Batch, firstEdge int) error {
	c.cells.MustRest("Run")
	if err := cmp.Or(c.failure, c.checkExtraCycles()); err != nil || batch.Len <= 0 {
		return err
	}
	if batch.Message == nil {
		return errors.New("the batch has no Message function")
	}
	if c.mustStop() { // the run before ended in that very cycle
		c.failure = ErrStopped
		return c.failure
	}
	c.cells.SetRunning(true)
	defer func() {
		c.engine.Stop()
		c.cells.SetRunning(false)
		c.midCycle = false
	}()
	c.midCycle = true
	if c.failure = c.io.Deal(engine.Batch{Len: batch.Len, Message: batch.Message, FirstEdge: firstEdge, Cycle: c.cycles}); c.failure != nil {
		return c.failure
	}
	c.engine.Start()
	c.failure = c.supervise(ctx)
	return c.failure
}

// workPerPoll is how many active cell-cycles pass between polls of the context.
const workPerPoll = 1 << 16

// supervise advances the engine until the run ends. Between its stretches of cycles it
// calls the observer and Progress, and looks for a stall and for the limits of the run.
func (c *Chip) supervise(ctx context.Context) error {
	observer := c.options.Observer
	if c.preloading {
		observer = nil
	}
	// Even an idle cycle is work for the host, and more on a large chip or with many threads.
	idleWork := 64 + c.config.Chip.Cells()/256 + 4*c.workers
	var (
		last       engine.Report
		idleCycles int64
		untilPoll  int
	)
	for {
		most := 1 // near a stall, so that the cells can be looked at
		if idleCycles < shortestStall {
			most = c.withinLimit(untilPoll/(last.Active+idleWork) + 1)
		}
		if observer != nil {
			most = int(min(int64(most), c.unsampled(observer)+1))
		}
		last = c.engine.Advance(most)
		c.cycles += int64(last.Cycles)
		c.hops += last.Hops
		c.activeCellCycles += last.ActiveCellCycles
		if observer != nil {
			c.observe(observer, last)
		}
		if last.Failed {
			return c.firstFault()
		}
		if last.Terminated > 0 && c.cycles > last.Terminated && last.Moved {
			return fmt.Errorf("cycle %d: the terminator fired while work was left", c.cycles)
		}
		if !last.Alive {
			return c.checkEnd(last.Terminated > 0)
		}
		switch {
		case last.Moved:
			idleCycles = 0
		case last.Cycles > 1:
			idleCycles = 1
		default:
			idleCycles++
		}
		if err := c.checkProgress(last, idleCycles); err != nil {
			return err
		}
		if untilPoll = max(untilPoll-last.Cycles*(last.Active+idleWork), 0); untilPoll == 0 && last.Cycles == most {
			if untilPoll = workPerPoll; ctx.Err() != nil {
				return ctx.Err()
			}
			if c.options.Progress != nil {
				c.betweenCycles(func() { c.options.Progress(c.cycles, c.io.Unsent()) })
			}
		}
	}
}

// withinLimit shortens a stretch of cycles that would pass run.max_cycles or the stop.
func (c *Chip) withinLimit(cycles int) int {
	for _, limit := range [...]int64{c.config.Run.MaxCycles, c.options.StopAfter} {
		if limit > 0 {
			cycles = int(max(min(int64(cycles), limit-c.cycles), 1))
		}
	}
	return cycles
}

// betweenCycles lets a callback read the counts, while the engine has paused.
func (c *Chip) betweenCycles(callback func()) {
	c.midCycle = false
	callback()
	c.midCycle = true
}

// checkProgress reports why a chip that is still active must stop, if it must.
func (c *Chip) checkProgress(last engine.Report, idleCycles int64) error {
	switch limit := c.config.Run.MaxCycles; {
	case c.mustStop():
		return ErrStopped
	case idleCycles > shortestStall && idleCycles > c.longestPause(last.LongestBusy):
		return c.blamePolicies(c.stalled(idleCycles))
	case limit > 0 && c.cycles >= limit:
		return c.blamePolicies(c.overLimit(limit))
	}
	return nil
}

func (c *Chip) mustStop() bool {
	return c.options.StopAfter > 0 && c.cycles >= c.options.StopAfter && !c.preloading
}

func (c *Chip) firstFault() error {
	c.engine.Stop()
	fault := c.cells.FirstFault()
	if hook := c.policies.Hook; hook.Set() && fault.Object != 0 { // it may have changed what the handler was given
		fault.Err = fmt.Errorf("with the policy %s: %w", hook.Name, fault.Err)
	}
	return &Fault{fault.Cycle, int(fault.Cell), action.Address(fault.Object), fault.Err}
}

// checkEnd reports what a chip that has gone quiet has left undone.
func (c *Chip) checkEnd(terminated bool) error {
	c.engine.Stop()
	switch {
	case c.config.Run.Termination == configs.Acks && !terminated:
		return errors.New("the chip went quiet, but the terminator never fired")
	case c.cells.Totals().Parked > 0:
		return c.blamePolicies(c.stranded())
	}
	return nil
}
