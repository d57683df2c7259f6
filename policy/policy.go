// Package policy is how a program changes the chip's decisions without changing ccasim.
//
// Each kind of policy is a small interface. A program gives its own a name in a [Set],
// and a setting chooses it by that name. It then works with every application and
// command, and the result's configuration records it.
//
// A policy is made afresh for each chip, and is called from one goroutine, so it may keep
// state. It must decide the same way in every run: draw any random numbers from [Chip.Seed].
// In static mode it also serves the free loading of the graph, after which cycles count from 0 again.
// One that panics or breaks its rules ends the run with an error that names it.
package policy

import (
	"maps"
	"slices"

	"github.com/ccasim/ccasim/configs"
)

// Maker makes a policy for one chip, or says why it does not suit that chip. It is also
// called to check a configuration, so it should be quick.
type Maker[P any] func(chip Chip) (P, error)

// Set is policies by name. The comment on each field is the setting that chooses among them.
type Set struct {
	Placements map[string]Maker[Placement] // vertex.placement
	Allocators map[string]Maker[Allocator] // alloc.policy
	Dealers    map[string]Maker[Dealer]    // io.deal
	Routings   map[string]Maker[Routing]   // network.routing
	Schedulers map[string]Maker[Scheduler] // core.scheduler
	Throttles  map[string]Maker[Throttle]  // network.throttle_policy
	Hooks      map[string]Maker[Hook]      // network.hook
}

// Names returns the set's names, so that a configuration that has them can be read.
func (s Set) Names() configs.Names {
	return configs.Names{
		"vertex.placement": names(s.Placements), "alloc.policy": names(s.Allocators), "io.deal": names(s.Dealers),
		"network.routing": names(s.Routings), "core.scheduler": names(s.Schedulers),
		"network.throttle_policy": names(s.Throttles), "network.hook": names(s.Hooks),
	}
}

func names[P any](makers map[string]Maker[P]) []string { return slices.Sorted(maps.Keys(makers)) }
