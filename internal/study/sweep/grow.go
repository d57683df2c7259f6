package sweep

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// identity tells a point from every other. It holds settings as a run sees them, so a key
// that a plan leaves out is the same as one that it lists with the value it had anyway.
type identity struct {
	graph                     graphChoice
	app, root, params         string
	mode                      streaming.Mode
	engine                    sim.Engine
	skipVerify, explain       bool
	configName                string
	config                    configs.Config
	place, placeBlocks, truth string
}

func (s *Sweep) identity(p *point) identity {
	params := map[string]string{}
	for _, param := range p.app.Params {
		params[param.Name] = param.Default
	}
	o, graph := p.options, p.graph
	maps.Copy(params, o.Params)
	graph.options.Increments = max(graph.options.Increments, 1)
	return identity{
		graph: graph, app: p.app.Name, root: o.Root, params: fmt.Sprintf("%q", params), mode: o.Mode, engine: o.Engine,
		skipVerify: o.SkipVerify, explain: o.Explain, configName: s.valueOf(p, keyConfig), config: o.Config,
		place: s.valueOf(p, keyPlace), placeBlocks: s.valueOf(p, keyPlaceBlocks), truth: p.truth,
	}
}

// growFrom gives the runs of an earlier sweep their numbers, and new runs the numbers after those,
// so no stored result is moved. It says what has changed if some earlier run is not among this sweep's.
func (s *Sweep) growFrom(earlier *Sweep) error {
	points, seeds := map[identity]*point{}, map[uint64]int{}
	for _, p := range s.points {
		points[s.identity(p)] = p
	}
	for i, r := range s.points[0].runs {
		seeds[r.seed] = i
	}
	numbers := map[*run]int{}
	for _, was := range earlier.points {
		is := points[earlier.identity(was)]
		for _, r := range was.runs {
			i, kept := seeds[r.seed]
			if is == nil || !kept {
				return s.whyLost(earlier, r)
			}
			numbers[is.runs[i]] = r.number
		}
		if err := is.input.sameAs(was.input); err != nil {
			return err
		}
	}
	last := len(earlier.runs)
	for _, r := range s.runs {
		if r.number = numbers[r]; r.number == 0 {
			last++
			r.number = last
		}
	}
	return nil
}

// whyLost names the change that leaves out a run of the earlier sweep.
func (s *Sweep) whyLost(earlier *Sweep, lost *run) error {
	changed := func(a axis) error {
		return fmt.Errorf("%s was %s, and is now %s", a.column(), showList(earlier.axis(a.Key).Values), showList(s.axis(a.Key).Values))
	}
	for _, a := range earlier.axes {
		now := s.axis(a.Key).Values
		if now != nil && slices.ContainsFunc(a.Values, func(value string) bool { return !slices.Contains(now, value) }) {
			return changed(a)
		}
	}
	name := earlier.valueOf(lost.point, keyConfig)
	for _, key := range configs.Keys() {
		was, _ := lost.options.Config.Get(key)
		is, _ := s.configs[name].Get(key)
		switch now := s.axis(setPrefix + key); {
		case now.Values == nil && was == is || slices.Contains(now.Values, was):
		case earlier.axis(now.Key).Values != nil:
			return changed(now)
		case now.Values != nil:
			return fmt.Errorf("%s was %s in %s, and is now %s", key, was, name, showList(now.Values))
		default:
			return fmt.Errorf("%s in %s was %s, and is now %s", key, name, was, is)
		}
	}
	for _, a := range slices.Concat(earlier.axes, s.axes) {
		if a.Key == a.column() && (earlier.axis(a.Key).Values == nil || s.axis(a.Key).Values == nil) {
			return changed(a)
		}
	}
	return fmt.Errorf("the plan no longer has %s", earlier.describe(lost))
}

func (in *input) sameAs(earlier *input) error {
	switch was, is := earlier.source.StandIn, in.source.StandIn; {
	case was && !is:
		return errors.New(in.spec + " was a generated stand-in, and is now the real graph")
	case is && !was:
		return errors.New(in.spec + " was the real graph, whose files are now missing (see -data)")
	case in.digest != earlier.digest:
		return errors.New("the contents of " + in.spec + " have changed")
	}
	return nil
}
