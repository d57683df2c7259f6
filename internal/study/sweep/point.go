package sweep

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/placement"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// point is one combination of all the settings but the seed. While it is being
// built it has values for the first few axes only.
type point struct {
	values   []string // by axis; empty for a parameter that the application lacks
	graph    graphChoice
	input    *input
	app      *streaming.App
	options  streaming.Options
	placed   placement.Files
	truth    string // the value of true_partition
	runs     []*run // by seed
	baseline *point // nil if it has none
}

// graphChoice is a graph as the plan names it.
type graphChoice struct {
	spec    string
	options graph.Options
}

// origin is the point before any axis.
func (s *Sweep) origin() point {
	return point{
		graph:   graphChoice{options: graph.Options{DataDir: s.host.DataDir, DeleteSeed: 1}},
		app:     &s.host.Apps[0],
		options: streaming.Options{Config: configs.Default(), Policies: s.host.Policies, Engine: s.host.Engine, Workers: 1, Kernel: s.host.Kernel, Notice: s.host.RunNotice},
	}
}

// combine calls add with every point whose values on the first axes are those of p.
func (s *Sweep) combine(ctx context.Context, p point, add func(point) error) error {
	if len(p.values) == len(s.settings()) {
		if err := ctx.Err(); err != nil {
			return err
		}
		return add(p)
	}
	a := s.axes[len(p.values)]
	for _, value := range s.choices(p) {
		next, err := s.with(p, value)
		if err != nil {
			return a.wrap(err)
		}
		if err := s.combine(ctx, next, add); err != nil {
			return err
		}
	}
	return nil
}

// takes reports whether an axis applies to the point. A parameter of another application does not,
// nor does a true partition to one that finds no blocks.
func (p *point) takes(a axis) bool {
	if a.Key == keyTruePartition {
		return p.app.Blocks
	}
	name, isParam := strings.CutPrefix(a.Key, paramPrefix)
	return !isParam || slices.ContainsFunc(p.app.Params, func(param streaming.Param) bool { return param.Name == name })
}

// with returns p with a value for its next axis.
func (s *Sweep) with(p point, value string) (_ point, err error) {
	a := s.axes[len(p.values)]
	p.values = append(slices.Clip(p.values), value)
	switch a.Key {
	case keyGraph:
		p.graph.spec = value
	case keyGraphFormat:
		p.graph.options.Format = value
	case keyIncrements:
		p.graph.options.Increments, err = strconv.Atoi(value)
	case keyUndirected:
		p.graph.options.Undirected = value == "true"
	case keySource:
		p.graph.options.Source = value
	case keyTarget:
		p.graph.options.Target = value
	case keyBipartite:
		p.graph.options.Bipartite = value == "true"
	case keyDates:
		p.graph.options.Dates = value
	case keyWeight:
		p.graph.options.Weight = value
	case keyTime:
		p.graph.options.Time = value
	case keyWindow:
		p.graph.options.Window, err = strconv.Atoi(value)
	case keyDeleteShare:
		p.graph.options.DeleteShare, err = strconv.ParseFloat(value, 64)
	case keyDeleteLast:
		p.graph.options.DeleteLast, err = strconv.Atoi(value)
	case keyDeleteSeed:
		p.graph.options.DeleteSeed, err = strconv.ParseUint(value, 10, 64)
	case keyApp:
		p.app = s.app(value)
	case keyRoot:
		p.options.Root = value
	case keyTruePartition:
		p.truth = value
	case keyMode:
		p.options.Mode = streaming.Mode(value)
	case keyEngine:
		p.options.Engine = sim.Engine(value)
	case keyVerify:
		p.options.SkipVerify = value == "false"
	case keyExplain:
		p.options.Explain = value == "true"
	case keyConfig:
		p.options.Config = s.configs[value]
	case keyPlace:
		p.placed.Cells = s.placeFiles[value]
	case keyPlaceBlocks:
		p.placed.Blocks = s.placeFiles[value]
	default:
		if name, isParam := strings.CutPrefix(a.Key, paramPrefix); !isParam {
			err = s.names.Set(&p.options.Config, a.column(), value)
		} else if p.takes(a) {
			params := map[string]string{name: value}
			maps.Copy(params, p.options.Params)
			p.options.Params = params
		}
	}
	return p, err
}

// add checks a point and adds it. If skipInvalid is set, one that cannot be built is skipped.
func (s *Sweep) add(p point, skipInvalid bool) error {
	invalid := p.check()
	if invalid != nil && skipInvalid {
		s.skipped = append(s.skipped, skippedPoint{p.values, invalid.Error()})
		return nil
	}
	if s.needsInput(p) {
		source, err := s.checkGraph(p.graph)
		if err != nil {
			return s.locateError(p, err, func(p point) error {
				_, err := s.checkGraph(p.graph)
				return err
			})
		}
		s.inputs = append(s.inputs, &input{graphChoice: p.graph, source: source})
	}
	if invalid != nil && len(s.points) > 0 { // others can be built
		return fmt.Errorf("%w; %s = true leaves out such combinations", s.locateError(p, invalid, point.check), keySkipInvalid)
	} else if invalid != nil {
		return s.locateError(p, invalid, point.check)
	}
	s.addPoint(p)
	return nil
}

// needsInput reports whether a point's graph is not that of the last point.
func (s *Sweep) needsInput(p point) bool {
	return len(s.inputs) == 0 || s.inputs[len(s.inputs)-1].graphChoice != p.graph
}

// addPoint adds a point of the last input.
func (s *Sweep) addPoint(p point) {
	p.input = s.inputs[len(s.inputs)-1]
	p.input.points, s.points = append(p.input.points, &p), append(s.points, &p)
}

// valueOf returns a point's value for a key, or "" if the plan lacks the key.
func (s *Sweep) valueOf(p *point, key string) string {
	if i := slices.IndexFunc(s.settings(), func(a axis) bool { return a.Key == key }); i >= 0 {
		return p.values[i]
	}
	return ""
}

func (p point) check() error { return streaming.Check(*p.app, p.options) }

// locateError adds to an error the line of the plan that causes it: that of the first axis at which check fails.
func (s *Sweep) locateError(faulty point, fault error, check func(point) error) error {
	p := s.origin()
	for i, value := range faulty.values {
		p, _ = s.with(p, value) // combine has taken these same steps
		if err := check(p); err != nil && err.Error() == fault.Error() {
			return s.axes[i].wrap(fault)
		}
	}
	return fmt.Errorf("%s: %w", s.planFile, fault)
}

// varied lists those of some values, given by axis, that are not the same for all runs.
func (s *Sweep) varied(values []string) string {
	var words []string
	for i, value := range values {
		if a := s.axes[i]; len(a.Values) > 1 && value != "" {
			words = append(words, a.column()+"="+value)
		}
	}
	return strings.Join(words, ", ")
}

// describe names a run by its number and its varied values.
func (s *Sweep) describe(r *run) string {
	if varied := s.varied(append(slices.Clip(r.values), strconv.FormatUint(r.seed, 10))); varied != "" {
		return fmt.Sprintf("run %d (%s)", r.number, varied)
	}
	return fmt.Sprintf("run %d", r.number)
}
