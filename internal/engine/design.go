package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/mesh"
)

// Design is the hardware that an engine simulates.
type Design struct {
	Config configs.Config
	Routes topology.RouteTable
	// referenceOnly names the first thing asked for that the fast engine lacks. It is empty if there is none.
	referenceOnly string
}

// NewDesign checks a configuration. A rule, if there is one, replaces the one that network.routing names.
func NewDesign(config configs.Config, rule mesh.Rule) (Design, error) {
	if err := config.Validate(); err != nil {
		return Design{}, err
	}
	var custom topology.Rule
	if rule != nil {
		custom = func(nearer topology.Ports) topology.Ports { return topology.Ports(rule(mesh.Directions(nearer))) }
	}
	routes, err := topology.Routes(config.Network, custom)
	return Design{Config: config, Routes: routes}, err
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
	if err := mesh.Check(configs.Default(), mesh.Options{Kernel: kernel}); err != nil {
		return "", "", err
	}
	kernelAsked := kernel != "" && kernel != mesh.Auto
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
