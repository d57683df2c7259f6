package traffic

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/accounts"
	"github.com/ccasim/ccasim/internal/engine/fast"
	"github.com/ccasim/ccasim/internal/engine/reference"
	"github.com/ccasim/ccasim/sim"
)

// Host says how to simulate. Of a chip's options it uses Engine, Kernel, Notice, Policies, Seed and Explain.
type Host sim.Options

// Check reports whether the network can be simulated so, and takes no memory.
func (h Host) Check(config configs.Config) error { return sim.Check(config, sim.Options(h)) }

// newNetwork opens the ledger on the network, if there is one.
func (h Host) newNetwork(config configs.Config, terminals engine.Terminals, ledger *accounts.Ledger) (engine.Network, error) {
	design, err := engine.NewDesign(config, engine.Extras{Policies: h.Policies, Seed: h.Seed})
	if err != nil {
		return nil, err
	}
	if ledger != nil {
		design.Needs("the probes that explain a run")
	}
	chosen, notice, err := design.Choose(string(h.Engine), h.Kernel)
	if notice != "" && h.Notice != nil {
		h.Notice(notice)
	}
	switch {
	case err != nil:
		return nil, err
	case ledger != nil:
		network := reference.NewNetwork(design, terminals, ledger.Record)
		ledger.Open(network.Meters())
		return network, nil
	case chosen == engine.Reference:
		return reference.NewNetwork(design, terminals, nil), nil
	}
	return fast.NewNetwork(design, terminals, h.Kernel)
}
