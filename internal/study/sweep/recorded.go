package sweep

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
)

// sweep returns the sweep that a manifest records, with every run pending. It opens
// no graph or other file, so the runs can be listed and their results read, but not run.
func (m manifest) sweep(ctx context.Context, host Host) (*Sweep, error) {
	s := &Sweep{host: host, names: m.names(), planFile: manifestFile, configs: map[string]configs.Config{},
		axes: slices.Clone(m.Axes), together: m.Together, baseline: m.Baseline, skipped: m.Skipped}
	for i := range s.axes {
		s.axes[i].origin = manifestFile
	}
	for name, config := range m.Configs {
		s.configs[name] = config.Config
	}
	skipped := map[string]bool{}
	for _, p := range m.Skipped {
		skipped[fmt.Sprintf("%q", p.Values)] = true
	}
	if err := s.checkSize(); err != nil {
		return nil, err
	}
	err := s.expand(ctx, func(p point) error {
		if skipped[fmt.Sprintf("%q", p.values)] {
			return nil
		}
		if s.needsInput(p) {
			if len(s.inputs) == len(m.Graphs) {
				return errors.New("it lists too few graphs")
			}
			s.inputs = append(s.inputs, m.Graphs[len(s.inputs)].input(p.graph))
		}
		s.addPoint(p)
		return nil
	})
	if err != nil || m.Numbers == nil {
		return s, err
	}
	if !slices.Equal(slices.Sorted(slices.Values(m.Numbers)), s.numbers()) {
		return nil, errors.New("its numbers are not those of its runs")
	}
	for i, r := range s.runs {
		r.number = m.Numbers[i]
	}
	return s, nil
}

// names accepts every value that the sweep gave to a setting, since the program that ran it may have had policies of its own.
func (m manifest) names() configs.Names {
	names := configs.Names{}
	for _, a := range m.Axes {
		names[a.column()] = a.Values
	}
	return names
}

func (g savedGraph) input(choice graphChoice) *input {
	return &input{graphChoice: choice, source: graph.Source{Generated: g.Digest == "", StandIn: g.StandIn}, digest: g.Digest}
}

// numbers returns those of the runs, in the plan's order.
func (s *Sweep) numbers() []int {
	numbers := make([]int, len(s.runs))
	for i, r := range s.runs {
		numbers[i] = r.number
	}
	return numbers
}
