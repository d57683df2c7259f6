package engine

import (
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
	// ReferenceOnly names the first thing asked for that the fast engine lacks. It is empty if there is none.
	ReferenceOnly string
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
	case d.ReferenceOnly == "":
		return Fast, "", nil
	case asked == Fast:
		return "", "", fmt.Errorf("the fast engine does not have %s; use the engine auto or reference", d.ReferenceOnly)
	case kernelAsked:
		return "", "", fmt.Errorf("the %s kernel is part of the fast engine, which does not have %s; use the kernel auto", kernel, d.ReferenceOnly)
	}
	return Reference, fmt.Sprintf("using the reference engine, because the fast one does not have %s", d.ReferenceOnly), nil
}
