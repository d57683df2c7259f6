package sim

import (
	"fmt"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/accounts"
	"github.com/ccasim/ccasim/internal/engine/fast"
	"github.com/ccasim/ccasim/internal/engine/reference"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// Engine names the code that simulates the chip. Both engines give the same counts.
type Engine string

// The engines.
const (
	Auto      Engine = engine.Auto      // the fast one, whenever it can run the design
	Fast      Engine = engine.Fast      // runs the paper's kind of chip
	Reference Engine = engine.Reference // runs every design, on one thread
)

// maxWorkers is the most host threads that a chip takes.
const maxWorkers = 1024

// plan is a checked design, and the engine that is to run it.
type plan struct {
	design  engine.Design
	engine  Engine
	notices []string
}

func newPlan(config configs.Config, options Options) (p plan, err error) {
	if options.Workers < 0 || options.Workers > maxWorkers {
		return p, fmt.Errorf("workers is %d; it can be 1 to %d, or 0 to have it chosen", options.Workers, maxWorkers)
	}
	if p.design, err = engine.NewDesign(config, engine.Extras{Rule: options.Routing, Policies: options.Policies, Seed: options.Seed}); err != nil {
		return p, err
	}
	switch {
	case options.Explain:
		p.design.Needs("the probes that explain a run")
	case options.Trace.Step != nil || options.Trace.Hop != nil:
		p.design.Needs("the probes that trace a run")
	case options.StopAfter > 0:
		p.design.Needs("the probes that look into a stopped chip")
	}
	chosen, notice, err := p.design.Choose(string(options.Engine), options.Kernel)
	if p.engine = Engine(chosen); notice != "" {
		p.notices = append(p.notices, notice)
	}
	const messageBits = 256
	if bits := config.Energy.FlitBits; bits*max(config.Network.LinkInterval, 1) < messageBits {
		p.notices = append(p.notices, fmt.Sprintf(
			"energy.flit_bits=%d makes a hop cheaper but no slower, though a message still has %d bits; a link that narrow has network.link_interval=%d",
			bits, messageBits, (messageBits+bits-1)/bits))
	}
	if dies, usual := config.Chiplet, configs.Default().Chiplet; dies.Width == 0 && dies.Height == 0 && dies != usual && dies != (configs.Chiplet{}) {
		p.notices = append(p.notices, "the chip is one die, so chiplet.link_cycles and chiplet.link_interval do nothing; chiplet.width and chiplet.height divide it")
	}
	if p.engine == Reference {
		err = hostmem.Check("this chip on the reference engine", reference.HostBytes(config))
	}
	return p, err
}

func (c *Chip) buildEngine(p plan) error {
	c.engineName, c.workers, c.policies = p.engine, 1, p.design.Policies
	if p.engine == Reference {
		if c.options.Explain {
			c.ledger = &accounts.Ledger{}
		}
		c.engine = reference.New(p.design, c.cells, c.io, c.probes())
		c.openLedger()
		return nil
	}
	e, err := fast.New(p.design, c.cells, c.io, fast.Options{
		Workers: c.options.Workers, Kernel: c.options.Kernel, Observe: c.options.Observer != nil,
	})
	if err == nil {
		c.engine, c.kernel, c.workers = e, e.Kernel(), e.Workers()
	}
	return err
}
