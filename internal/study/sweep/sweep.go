package sweep

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/placement"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// maxRuns is the most combinations that a plan may have.
const maxRuns = 100_000

// Host is what a sweep takes from the program and machine that it runs on. None of it changes a result.
type Host struct {
	Apps     []streaming.App // the default first
	Policies policy.Set
	DataDir  string     // of named graphs
	Engine   sim.Engine // unless the plan names one
	Kernel   mesh.Kernel
	Workers  int // runs at once; 0 means one for each core

	// Notice is given lines for the user, and Progress the number of runs that have ended.
	// They are called one at a time.
	Notice   func(text string)
	Progress func(ended int)
	// RunNotice is given the notices of every run, from any goroutine.
	RunNotice func(text string)
}

// Sweep is a checked plan, and what has become of its runs.
type Sweep struct {
	host     Host
	names    configs.Names // of the host's policies
	planFile string
	axes     []axis // in keyOrder, so the seeds are last
	together []group
	baseline []axis // each has one value
	skipped  []skippedPoint
	configs  map[string]configs.Config
	// placeFiles are those of place and place_blocks, by the plan's name for them.
	placeFiles map[string]*placement.File
	inputs     []*input
	points     []*point
	runs       []*run
	ended      int     // runs that are not pending
	failures   int     // of those, the runs that are not done
	folder     *folder // nil if nothing is saved
}

// run is one point with one seed.
type run struct {
	*point
	number    int // from 1; it names the run's file, and stays when the sweep grows
	seed      uint64
	seedIndex int // in the point's runs
	outcome
}

// New checks every combination of a plan, and reads its graph files to check those.
func New(ctx context.Context, plan *Plan, host Host) (*Sweep, error) {
	s := newSweep(plan, host)
	if err := s.checkSize(); err != nil {
		return nil, err
	}
	if err := s.loadConfigs(); err != nil {
		return nil, err
	}
	if err := s.loadPlaceFiles(); err != nil {
		return nil, err
	}
	if err := s.expand(ctx, func(p point) error { return s.add(p, plan.skipInvalid) }); err != nil {
		return nil, err
	}
	s.tellSkipped()
	if err := s.inspectInputs(ctx); err != nil {
		return nil, err
	}
	return s, nil
}

func newSweep(plan *Plan, host Host) *Sweep {
	plan.assume(keyApp, host.Apps[0].Name)
	plan.assume(keyMode, string(streaming.Stream))
	plan.assume(keyConfig, configs.DefaultPreset)
	plan.assume(keySeed, "1")
	return &Sweep{host: host, names: host.Policies.Names(), planFile: plan.file, configs: map[string]configs.Config{},
		axes: plan.axes, together: plan.together, baseline: plan.baseline}
}

// Runs returns the number of runs.
func (s *Sweep) Runs() int { return len(s.runs) }

// Ended returns the number of runs that are done or have failed.
func (s *Sweep) Ended() int { return s.ended }

// axis returns the axis of a key. One that the plan lacks has no values.
func (s *Sweep) axis(key string) axis {
	if i := slices.IndexFunc(s.axes, func(a axis) bool { return a.Key == key }); i >= 0 {
		return s.axes[i]
	}
	return axis{Key: key, origin: s.planFile}
}

// settings returns the axes that tell points apart: all but the seeds.
func (s *Sweep) settings() []axis { return s.axes[:len(s.axes)-1] }

func (s *Sweep) checkSize() error {
	runs := 1
	for _, a := range s.axes {
		values := len(a.Values)
		if g := groupOf(s.together, a.Key); g.Keys != nil && g.Keys[0] != a.Key {
			continue
		} else if g.Keys != nil {
			values = len(g.Rows)
		}
		if runs *= values; runs > maxRuns {
			return a.wrap(fmt.Errorf("with the %s values of %s the plan has more than %s runs, the most for one sweep",
				digits.Count(values), a.column(), digits.Count(maxRuns)))
		}
	}
	return nil
}

// besidePlan returns where a path in the plan leads. It does not clean the path,
// which would change the meaning of ".." after a link, and of "./edge5k".
func (s *Sweep) besidePlan(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	dir, _ := filepath.Split(s.planFile)
	return dir + path
}

func (s *Sweep) loadConfigs() error {
	a := s.axis(keyConfig)
	for _, name := range a.Values {
		path := name
		if !a.pinned {
			path = s.besidePlan(name)
			preset := strings.TrimSuffix(name, ".toml")
			if info, err := os.Stat(path); (err != nil || info.IsDir()) && slices.Contains(configs.Presets(), preset+".toml") {
				path = preset // with ".toml", a file in the current folder would come first
			}
		}
		config, err := s.names.Load(path)
		if err != nil {
			return a.wrap(err)
		}
		s.configs[name] = config
	}
	return nil
}

// expand offers every combination to add, and lists the runs of the points that it adds.
func (s *Sweep) expand(ctx context.Context, add func(point) error) error {
	if err := s.checkNames(); err != nil {
		return err
	}
	if err := s.combine(ctx, s.origin(), add); err != nil {
		return err
	}
	if len(s.points) == 0 {
		return s.nothingToRun()
	}
	seeds := s.axis(keySeed)
	for _, p := range s.points {
		for i, text := range seeds.Values {
			seed, err := strconv.ParseUint(text, 10, 64)
			if err != nil {
				return seeds.wrap(err)
			}
			r := &run{point: p, number: len(s.runs) + 1, seed: seed, seedIndex: i}
			s.runs, p.runs = append(s.runs, r), append(p.runs, r)
		}
	}
	return s.findBaselines()
}

// checkNames wants every application to exist, and every parameter to belong to one of them.
func (s *Sweep) checkNames() error {
	var known, params []string
	for _, app := range s.host.Apps {
		known = append(known, app.Name)
	}
	apps := s.axis(keyApp)
	for _, name := range apps.Values {
		if !slices.Contains(known, name) {
			return apps.wrap(fmt.Errorf("unknown application %q%s", name, suggest.Hint(name, known)))
		}
		for _, param := range s.app(name).Params {
			params = append(params, param.Name)
		}
	}
	for _, a := range s.axes {
		name, isParam := strings.CutPrefix(a.Key, paramPrefix)
		if !isParam || slices.Contains(params, name) {
			continue
		}
		hint := suggest.Hint(name, params)
		if rankOf(name) >= 0 {
			hint = "; it belongs above the first table"
		}
		return a.wrap(fmt.Errorf("%q is not a parameter of %s%s", name, strings.Join(apps.Values, " or "), hint))
	}
	return nil
}

func (s *Sweep) app(name string) *streaming.App {
	return &s.host.Apps[slices.IndexFunc(s.host.Apps, func(app streaming.App) bool { return app.Name == name })]
}
