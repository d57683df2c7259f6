package traffic

import (
	"strings"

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
func (h Host) Check(config configs.Config) error {
	config, _ = networkAlone(config)
	return sim.Check(config, sim.Options(h))
}

// networkAlone takes out the settings that need IO cells, vertices or actions, and lists those that had been changed.
func networkAlone(config configs.Config) (alone configs.Config, dropped []string) {
	usual := configs.Default()
	alone = config
	alone.IO, alone.Vertex.Placement, alone.Alloc.Policy = usual.IO, usual.Vertex.Placement, usual.Alloc.Policy
	alone.Network.Hook, alone.Core.Scheduler, alone.Core.ExtraCycles = usual.Network.Hook, usual.Core.Scheduler, usual.Core.ExtraCycles
	for _, key := range configs.Keys() {
		given, _ := config.Get(key)
		if used, _ := alone.Get(key); given != used && given != "" {
			dropped = append(dropped, key+"="+given)
		}
	}
	return alone, dropped
}

// newNetwork opens the ledger on the network, if there is one.
func (h Host) newNetwork(config configs.Config, terminals engine.Terminals, ledger *accounts.Ledger) (engine.Network, error) {
	config, dropped := networkAlone(config)
	if len(dropped) > 0 && h.Notice != nil {
		h.Notice("traffic has no IO cells, vertices or actions, so it leaves out " + strings.Join(dropped, ", "))
	}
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
