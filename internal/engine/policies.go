package engine

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/policies"
	"github.com/ccasim/ccasim/policy"
)

// Chosen is a policy that a setting has chosen.
type Chosen[P any] struct {
	Policy P
	// Name is the setting and its value, for errors. It is empty if the engine's own rule is in force.
	Name string
}

// Set reports whether there is a policy.
func (c *Chosen[P]) Set() bool { return c.Name != "" }

// Blame returns an error that names the policy.
func (c *Chosen[P]) Blame(format string, args ...any) error {
	return fmt.Errorf("the policy %s %s", c.Name, fmt.Sprintf(format, args...))
}

// Guard calls the policy, and turns its panic into an error that names it.
func (c *Chosen[P]) Guard(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = Panicked(c.Name, cause)
		}
	}()
	return call()
}

// Panicked is for a deferred function that has recovered the panic of a policy.
func Panicked(name string, cause any) error {
	return fmt.Errorf("the policy %s: %w", name, cell.PanicError("it", cause))
}

// Policies are those of one chip.
type Policies struct {
	Allocator Chosen[policy.Allocator]
	Dealer    Chosen[policy.Dealer]
	Routing   Chosen[policy.Routing]
	Scheduler Chosen[policy.Scheduler]
	Throttle  Chosen[policy.Throttle]
	Hook      Chosen[policy.Hook]
}

// OnChip names the policies that act while the chip runs. It is empty if there is none.
func (p *Policies) OnChip() string {
	var names []string
	for _, name := range []string{p.Routing.Name, p.Scheduler.Name, p.Throttle.Name, p.Hook.Name, p.Allocator.Name} {
		if name != "" {
			names = append(names, name)
		}
	}
	return strings.Join(names, " and ")
}

// choosePolicies makes those that a configuration names, from a program's own and those that come with ccasim.
func choosePolicies(chip policy.Chip, own policy.Set) (p Policies, err error) {
	config, shipped := chip.Config, policies.All()
	c := &chooser{chip: chip}
	_, c.err = ChoosePlacement(chip, own)
	p.Allocator = choose(c, "alloc.policy", string(config.Alloc.Policy), own.Allocators, shipped.Allocators)
	p.Dealer = choose(c, "io.deal", string(config.IO.Deal), own.Dealers, shipped.Dealers)
	p.Routing = choose(c, "network.routing", config.Network.Routing, own.Routings, shipped.Routings)
	p.Scheduler = choose(c, "core.scheduler", config.Core.Scheduler, own.Schedulers, shipped.Schedulers)
	p.Throttle = choose(c, "network.throttle_policy", config.Network.ThrottlePolicy, own.Throttles, shipped.Throttles)
	p.Hook = choose(c, "network.hook", config.Network.Hook, own.Hooks, shipped.Hooks)
	return p, c.err
}

// ChoosePlacement makes the policy that vertex.placement names, if it is one.
func ChoosePlacement(chip policy.Chip, own policy.Set) (Chosen[policy.Placement], error) {
	c := &chooser{chip: chip}
	chosen := choose(c, "vertex.placement", string(chip.Config.Vertex.Placement), own.Placements, policies.All().Placements)
	return chosen, c.err
}

// chooser keeps the first error of several choices.
type chooser struct {
	chip policy.Chip
	err  error
}

func choose[P any](c *chooser, key, name string, own, shipped map[string]policy.Maker[P]) (chosen Chosen[P]) {
	maker, isOwn := own[name]
	if !isOwn {
		maker = shipped[name]
	}
	if c.err != nil || maker == nil && !isOwn {
		return chosen
	}
	chosen.Name = key + "=" + name
	c.err = chosen.Guard(func() (err error) {
		isRule := key == "network.routing" && slices.Contains(topology.RuleNames(), name)
		if isOwn && (shipped[name] != nil || isRule || configs.Names(nil).Has(key, name)) {
			return chosen.Blame("has the name of one that comes with ccasim; give it another")
		}
		if maker == nil {
			return chosen.Blame("has no function to make it")
		}
		if chosen.Policy, err = maker(c.chip); err != nil {
			return fmt.Errorf("the policy %s: %w", chosen.Name, err)
		}
		if reflect.ValueOf(&chosen.Policy).Elem().IsNil() {
			return chosen.Blame("was not made: its function returned neither a policy nor an error")
		}
		return nil
	})
	return chosen
}
