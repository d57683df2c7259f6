// Package graphgen generates graphs from specs such as "rmat:scale=16". A spec
// gives the same graph on every platform and for any number of goroutines.
package graphgen

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// Generator is a parsed spec. The ids of its graph count from 1.
type Generator struct {
	Name       string // the spec, made safe for a file name
	Increments int
	Simple     bool   // the graph has no loops or repeats
	Stars      *Stars // for kron, whose counts are known without generating it
	// Blocks, for sbm, generates the graph again and returns each vertex's block.
	Blocks func(context.Context) ([]int, error)

	spec            string
	vertices, edges int // known or expected
	generate        func(context.Context) (edgelist.List, error)
}

// kind is a family of graphs.
type kind struct {
	name, example string
	parse         func(*settings) Generator
}

func kinds() []kind {
	return []kind{
		{"sbm", "sbm:vertices=50000,sampling=snowball", parseBlockModel},
		{"rmat", "rmat:scale=16", parseGraph500},
		{"ssca2", "ssca2:scale=10", parseSSCA2},
		{"kron", "kron:stars=3x4x5,loop=center", parseKronecker},
		{"er", "er:vertices=1000,edges=20000", parseUniform},
	}
}

// Examples returns a spec of each kind.
func Examples() []string {
	var examples []string
	for _, k := range kinds() {
		examples = append(examples, k.example)
	}
	return examples
}

// IsSpec reports whether text is meant as a generator and not as a path: it
// starts with the name of one and a colon, or has the shape word:key=value.
func IsSpec(text string) bool {
	name, rest, colon := strings.Cut(text, ":")
	known := slices.ContainsFunc(kinds(), func(k kind) bool { return k.name == name })
	return colon && (known || len(name) > 1 && strings.Contains(rest, "=") && !strings.ContainsAny(text, `/\`))
}

// Parse checks a spec without generating anything.
func Parse(spec string) (*Generator, error) {
	name, list, _ := strings.Cut(spec, ":")
	var names []string
	for _, k := range kinds() {
		if names = append(names, k.name); k.name != name {
			continue
		}
		s := parseSettings(list)
		g := k.parse(s)
		if err := s.finish(k.example); err != nil {
			return nil, fmt.Errorf("%s: %w", spec, err)
		}
		g.spec, g.Increments = spec, max(g.Increments, 1)
		g.Name = shortName(spec)
		return &g, nil
	}
	return nil, fmt.Errorf("unknown generator %q%s", name, suggest.Hint(name, names))
}

// shortName turns "kron:stars=3x4,loop=leaf" into "kron-3x4-leaf", and "rmat:scale=8" into "rmat-scale8".
func shortName(spec string) string {
	shorten := strings.NewReplacer(":", "-", ",", "-", "=", "", " ", "", "sampling=", "", "structure=", "", "stars=", "", "loop=", "")
	return shorten.Replace(strings.TrimRight(spec, ", "))
}

// Vertices returns how many the graph has, if it is within the limits.
func (g *Generator) Vertices() int { return g.vertices }

// CheckSize refuses a graph that would be past the limits, once mirrored if it is to be.
func (g *Generator) CheckSize(mirrored bool) error {
	if g.Stars != nil {
		return g.Stars.checkSize(g.spec)
	}
	edges := g.edges
	if mirrored {
		edges *= 2
	}
	if err := edgelist.CheckSize(g.vertices, edges); err != nil {
		return fmt.Errorf("%s: %w", g.spec, err)
	}
	return nil
}

// Generate makes the graph.
func (g *Generator) Generate(ctx context.Context) (edgelist.List, error) {
	if err := g.CheckSize(false); err != nil {
		return edgelist.List{}, err
	}
	if err := hostmem.Check(g.spec, hostmem.GraphBytes(g.vertices, g.edges)); err != nil {
		return edgelist.List{}, err
	}
	return g.generate(ctx)
}
