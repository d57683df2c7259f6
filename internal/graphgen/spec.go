// Package graphgen generates graphs from specs such as "rmat:scale=16". A spec
// gives the same graph on every platform and for any number of goroutines.
package graphgen

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/digits"
	"github.com/ccasim/ccasim/internal/edgelist"
	"github.com/ccasim/ccasim/internal/suggest"
)

// Generator is a parsed spec. The ids of its graph count from 1.
type Generator struct {
	Name       string // the spec, made safe for a file name
	Increments int
	Simple     bool // the graph has no loops or repeats

	spec            string
	vertices, edges int // known or expected
	undirected      bool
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
		g.Name = strings.NewReplacer(":", "-", ",", "-", "=", "", " ", "", "sampling=", "", "stars=", "", "loop=", "").Replace(strings.TrimRight(spec, ", "))
		return &g, nil
	}
	return nil, fmt.Errorf("unknown generator %q%s", name, suggest.Hint(name, names))
}

// CheckSize refuses a graph that would be past the limits, once mirrored if it is to be.
func (g *Generator) CheckSize(mirrored bool) error {
	edges := g.edges
	if mirrored && !g.undirected {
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
	return g.generate(ctx)
}

// settings are the key=value pairs of a spec. Reading a bad or missing one
// gives a harmless value, and finish reports the first fault.
type settings struct {
	values  map[string]string
	asked   []string
	missing string
	fault   error
}

func parseSettings(list string) *settings {
	s := &settings{values: map[string]string{}}
	for pair := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		key, value, ok := strings.Cut(pair, "=")
		key = strings.TrimSpace(key)
		if !ok {
			s.fail("write %q as key=value", pair)
		}
		if _, twice := s.values[key]; twice {
			s.fail("%s is given twice", key)
		}
		s.values[key] = strings.TrimSpace(value)
	}
	return s
}

func (s *settings) fail(format string, args ...any) {
	if s.fault == nil {
		s.fault = fmt.Errorf(format, args...)
	}
}

// required, as a fallback, means that a key has none.
const required = ""

func (s *settings) text(key, fallback string) string {
	s.asked = append(s.asked, key)
	if value, ok := s.values[key]; ok {
		return value
	}
	if fallback == required {
		s.missing = key
	}
	return fallback
}

func (s *settings) count(key, fallback string, least, most int) int {
	text := s.text(key, fallback)
	n, err := strconv.Atoi(text)
	if err != nil || n < least || n > most {
		s.fail("%s is %q; it must be a whole number from %d to the limit of %s", key, text, least, digits.Count(most))
		return least
	}
	return n
}

func (s *settings) choice(key string, choices ...string) string {
	text := s.text(key, choices[0])
	if !slices.Contains(choices, text) {
		s.fail("unknown %s %q%s", key, text, suggest.Hint(text, choices))
	}
	return text
}

func (s *settings) seed() uint64 {
	text := s.text("seed", "1")
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		s.fail("seed is %q; it must be a whole number, 0 or more", text)
	}
	return seed
}

func (s *settings) finish(example string) error {
	for _, key := range slices.Sorted(maps.Keys(s.values)) {
		if !slices.Contains(s.asked, key) {
			return fmt.Errorf("unknown key %q%s", key, suggest.Hint(key, s.asked))
		}
	}
	if s.missing != "" {
		return fmt.Errorf("%s is needed, as in %s", s.missing, example)
	}
	return s.fault
}
