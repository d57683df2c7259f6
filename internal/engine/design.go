package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/policies"
	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
)

// Design is the hardware that an engine simulates.
type Design struct {
	Config   configs.Config
	Routes   topology.RouteTable
	Policies Policies
	// referenceOnly names the first thing asked for that the fast engine lacks. It is empty if there is none.
	referenceOnly string
}

// Extras are what a program adds to a configuration.
type Extras struct {
	Rule     mesh.Rule // if set, replaces the rule that network.routing names
	Policies policy.Set
	Seed     uint64
}

// NewDesign checks a configuration, and makes its policies. They may keep state, so a design is for one chip.
func NewDesign(config configs.Config, extras Extras) (d Design, err error) {
	d.Config = config
	if extras.Rule != nil {
		config.Network.Routing = "yx" // the name is not used
	}
	if err := extras.Policies.Names().Validate(config); err != nil {
		return d, err
	}
	if d.Policies, err = choosePolicies(policy.Chip{Config: config, Seed: extras.Seed}, extras.Policies); err != nil {
		return d, err
	}
	d.noteExtensions()
	return d, d.setRoutes(extras)
}

func (d *Design) setRoutes(extras Extras) (err error) {
	network, rule := d.Config.Network, extras.Rule
	var custom topology.Rule
	switch {
	case rule != nil && network.Express > 0:
		return errors.New("network.express needs yx or xy routing, and cannot take a custom rule")
	case rule != nil && network.Channels.Count() > 1:
		return errors.New("network.channels needs yx or xy routing, and cannot take a custom rule")
	case rule != nil:
		custom = func(nearer topology.Ports) topology.Ports { return topology.Ports(rule(mesh.Directions(nearer))) }
	case d.Policies.Routing.Set():
		network.Routing = "yx" // the table then only says whether a message has arrived
	}
	const key = "network.routing"
	d.Routes, err = topology.Routes(network, custom, slices.Concat(policies.All().Names()[key], extras.Policies.Names()[key])...)
	return err
}

// noteExtensions finds what the design has beyond the paper's kind of chip.
func (d *Design) noteExtensions() {
	network, io := d.Config.Network, d.Config.IO
	for _, extension := range []struct {
		used bool
		name string
	}{
		{network.LinkCycles > 1, "slow links (network.link_cycles)"},
		{network.LinkInterval > 1, "narrow links (network.link_interval)"},
		{network.Express > 0, "express links (network.express)"},
		{network.Channels.Count() > 1, string(network.Channels) + " channels (network.channels)"},
		{topology.SlowestLink(d.Config).BetweenDies, "chiplets"},
		{io.Sides == configs.North || io.Sides == configs.AllSides, "io.sides=" + string(io.Sides)},
		{io.Rate > 0, "an arrival rate (io.rate)"},
		{d.Policies.OnChip() != "", d.Policies.OnChip()},
	} {
		if extension.used {
			d.Needs(extension.name)
		}
	}
}

// Needs notes something that only the reference engine has.
func (d *Design) Needs(what string) { d.referenceOnly = cmp.Or(d.referenceOnly, what) }

// The names of the engines.
const (
	Auto      = "auto"
	Fast      = "fast"
	Reference = "reference"
)

// Choose returns Fast or Reference, given the engine and the kernel that were asked
// for; both may be empty. The notice says why, if Auto had to take the slower one.
func (d Design) Choose(asked string, kernel mesh.Kernel) (chosen, notice string, err error) {
	if names := []string{Auto, Fast, Reference}; asked != "" && !slices.Contains(names, asked) {
		return "", "", fmt.Errorf("unknown engine %q%s", asked, suggest.Hint(asked, names))
	}
	kernelAsked := kernel != "" && kernel != mesh.Auto
	if kernelAsked && !slices.Contains(mesh.Kernels(), kernel) {
		return "", "", mesh.Check(configs.Default(), mesh.Options{Kernel: kernel}) // which says why not
	}
	switch {
	case asked == Reference && kernelAsked:
		return "", "", fmt.Errorf("the %s kernel is part of the fast engine; the reference engine has no kernels", kernel)
	case asked == Reference:
		return Reference, "", nil
	case d.referenceOnly == "":
		return Fast, "", nil
	case asked == Fast:
		return "", "", fmt.Errorf("the fast engine does not have %s; use the engine auto or reference", d.referenceOnly)
	case kernelAsked:
		return "", "", fmt.Errorf("the %s kernel is part of the fast engine, which does not have %s; use the kernel auto", kernel, d.referenceOnly)
	}
	return Reference, fmt.Sprintf("using the reference engine, because the fast one does not have %s", d.referenceOnly), nil
}
