package policy_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// Each kind of policy as a function.
type (
	placement func(vertices int) []int
	allocator func(cell int) int
	dealer    func(i int) int
	routing   func(*policy.Route) mesh.Directions
	scheduler func(policy.Core) policy.Step
	throttle  func(policy.Refusal) int
	hook      func(policy.Message) bool
)

func (f placement) Place(s *graph.Stream, _ int) []int               { return f(s.Vertices()) }
func (f allocator) Choose(cell int, _ uint64) int                    { return f(cell) }
func (f dealer) Deal(i, _, _ int) int                                { return f(i) }
func (f routing) Route(r *policy.Route) mesh.Directions              { return f(r) }
func (f scheduler) Choose(core policy.Core) policy.Step              { return f(core) }
func (f throttle) Pause(r policy.Refusal) int                        { return f(r) }
func (f hook) Keep(_ int, m policy.Message, _ []policy.Message) bool { return f(m) }

func named[P any](p P) map[string]policy.Maker[P] {
	return map[string]policy.Maker[P]{"mine": func(policy.Chip) (P, error) { return p, nil }}
}

func (f placement) set() policy.Set { return policy.Set{Placements: named[policy.Placement](f)} }
func (f allocator) set() policy.Set { return policy.Set{Allocators: named[policy.Allocator](f)} }
func (f dealer) set() policy.Set    { return policy.Set{Dealers: named[policy.Dealer](f)} }
func (f routing) set() policy.Set   { return policy.Set{Routings: named[policy.Routing](f)} }
func (f scheduler) set() policy.Set { return policy.Set{Schedulers: named[policy.Scheduler](f)} }
func (f throttle) set() policy.Set  { return policy.Set{Throttles: named[policy.Throttle](f)} }
func (f hook) set() policy.Set      { return policy.Set{Hooks: named[policy.Hook](f)} }

// keyOf returns the setting that chooses the one policy of a set.
func keyOf(set policy.Set) string {
	for key, names := range set.Names() {
		if len(names) > 0 {
			return key
		}
	}
	return ""
}

// run is BFS on a crowded 4×4 chip, with the set's policy if it has one.
func run(t *testing.T, options streaming.Options) (*streaming.Result, error) {
	t.Helper()
	stream, err := graph.Open(t.Context(), "rmat:scale=6", graph.Options{Increments: 2})
	if err != nil {
		t.Fatal(err)
	}
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.Network.Buffer, config.Network.Throttle, config.Vertex.Edges = 4, 4, 1, 3, 4
	if key := keyOf(options.Policies); key != "" {
		names := options.Policies.Names()
		if err := names.Set(&config, key, names[key][0]); err != nil {
			t.Fatal(err)
		}
	}
	options.Config = config
	outcome, err := streaming.Run(t.Context(), bfs.App(), stream, options)
	if err != nil {
		return nil, err
	}
	return outcome.Result, nil
}

func mustRun(t *testing.T, options streaming.Options) *streaming.Result {
	t.Helper()
	result, err := run(t, options)
	if err != nil || !result.Verified {
		t.Fatalf("got %+v, %v", result, err)
	}
	return result
}

func allIn(cell int) placement {
	return func(vertices int) (cells []int) {
		for range vertices {
			cells = append(cells, cell)
		}
		return cells
	}
}

func firstOf(preferred mesh.Directions, r *policy.Route) mesh.Directions {
	if r.Nearer&preferred != 0 {
		return r.Nearer & preferred
	}
	return r.Nearer
}

func TestEachKindTakesEffectAndIsRecorded(t *testing.T) {
	usual := mustRun(t, streaming.Options{})
	for _, c := range []struct {
		set    policy.Set
		engine sim.Engine
	}{
		{allIn(5).set(), sim.Fast},
		{dealer(func(int) int { return 7 }).set(), sim.Fast},
		{allocator(func(cell int) int { return cell }).set(), sim.Reference},
		{routing(func(r *policy.Route) mesh.Directions { return firstOf(mesh.West|mesh.East, r) }).set(), sim.Reference},
		{policy.Set{Schedulers: named[policy.Scheduler](actFirst{})}, sim.Reference},
		{throttle(func(policy.Refusal) int { return 1500 }).set(), sim.Reference}, // longer than a stall
		{hook(func(policy.Message) bool { return true }).set(), sim.Reference},
	} {
		key := keyOf(c.set)
		t.Run(key, func(t *testing.T) {
			got := mustRun(t, streaming.Options{Policies: c.set})
			if name, _ := got.Config.Get(key); name != "mine" || got.Host.Engine != c.engine || got.Total.Counts == usual.Total.Counts {
				t.Errorf("%s on the %s engine counts %+v; without it, %+v", name, got.Host.Engine, got.Total.Counts, usual.Total.Counts)
			}
			explained := mustRun(t, streaming.Options{Policies: c.set, Explain: true})
			if explained.Total != got.Total || explained.Explain == nil || explained.Explain.Bounds.Cycles > got.Total.Cycles {
				t.Errorf("explained, it has %+v and %+v; want %+v", explained.Total, explained.Explain, got.Total)
			}
		})
	}
}

func TestTheEnginesOwnRulesAsPoliciesCountTheSame(t *testing.T) {
	want := mustRun(t, streaming.Options{}).Total
	for _, set := range []policy.Set{
		routing(func(r *policy.Route) mesh.Directions { return firstOf(mesh.North|mesh.South, r) }).set(),
		scheduler(func(core policy.Core) policy.Step { return core.Usual }).set(),
		throttle(func(r policy.Refusal) int { return 3 * min(r.Times-1, 1) }).set(),
	} {
		if got := mustRun(t, streaming.Options{Policies: set}).Total; got != want {
			t.Errorf("%s: got %+v, want %+v", keyOf(set), got, want)
		}
	}
}

// clockwise makes only right turns, so messages wait on one another in circles.
func clockwise(r *policy.Route) mesh.Directions {
	for both, first := range map[mesh.Directions]mesh.Directions{
		mesh.North | mesh.East: mesh.North, mesh.East | mesh.South: mesh.East, mesh.South | mesh.West: mesh.South, mesh.West | mesh.North: mesh.West,
	} {
		if r.Nearer == both {
			return first
		}
	}
	return r.Nearer
}

func pruneForEver(core policy.Core) policy.Step {
	if core.Can(policy.Prune) {
		return policy.Prune
	}
	return core.Usual
}

func TestAFaultyPolicyIsNamed(t *testing.T) {
	failing := func(policy.Chip) (policy.Hook, error) { return nil, errors.New("too small a chip") }
	panicking := func(policy.Chip) (policy.Hook, error) { panic("oops") }
	for _, c := range []struct {
		set  policy.Set
		want string
	}{
		{allIn(16).set(), "in cell 16"},
		{allIn(-1).set(), "in cell -1"},
		{placement(func(int) []int { return nil }).set(), "gave 0 cells"},
		{placement(func(int) []int { panic("oops") }).set(), "oops"},
		{allocator(func(int) int { return 16 }).set(), "chose cell 16"},
		{allocator(func(int) int { panic("oops") }).set(), "oops"},
		{dealer(func(int) int { return 8 }).set(), "IO cell 8"},
		{dealer(func(int) int { panic("oops") }).set(), "oops"},
		{routing(func(*policy.Route) mesh.Directions { return 0 }).set(), "must choose among"},
		{routing(func(*policy.Route) mesh.Directions { return mesh.West }).set(), "must choose among"},
		{routing(func(*policy.Route) mesh.Directions { panic("oops") }).set(), "oops"},
		{routing(clockwise).set(), "is blocked to the"},
		{scheduler(func(policy.Core) policy.Step { return policy.Send }).set(), "chose send"},
		{scheduler(func(policy.Core) policy.Step { return policy.Act | policy.Send }).set(), "chose send|act"},
		{scheduler(func(policy.Core) policy.Step { panic("oops") }).set(), "oops"},
		{scheduler(func(policy.Core) policy.Step { return policy.Wait }).set(), "no progress"},
		{scheduler(pruneForEver).set(), "no progress"},
		{throttle(func(policy.Refusal) int { return -1 }).set(), "for -1 cycles"},
		{throttle(func(policy.Refusal) int { panic("oops") }).set(), "oops"},
		{hook(func(policy.Message) bool { panic("oops") }).set(), "oops"},
		{hook(func(m policy.Message) bool { return m.Action() != "visit" }).set(), "wrong answer"},
		{hook(func(m policy.Message) bool { return m.Action() != "reply" }).set(), "parked"},
		{hook(func(m policy.Message) bool { m.Payload().SetZero(); return true }).set(), "cycle"},

		{policy.Set{Placements: named[policy.Placement](nil)}, "was not made"},
		{policy.Set{Allocators: named[policy.Allocator](nil)}, "was not made"},
		{policy.Set{Dealers: named[policy.Dealer](nil)}, "was not made"},
		{policy.Set{Routings: named[policy.Routing](nil)}, "was not made"},
		{policy.Set{Schedulers: named[policy.Scheduler](nil)}, "was not made"},
		{policy.Set{Throttles: named[policy.Throttle](nil)}, "was not made"},
		{policy.Set{Hooks: named[policy.Hook](nil)}, "was not made"},
		{policy.Set{Hooks: map[string]policy.Maker[policy.Hook]{"mine": nil}}, "no function"},
		{policy.Set{Hooks: map[string]policy.Maker[policy.Hook]{"mine": failing}}, "too small a chip"},
		{policy.Set{Hooks: map[string]policy.Maker[policy.Hook]{"mine": panicking}}, "oops"},
	} {
		name := keyOf(c.set) + "=mine"
		if _, err := run(t, streaming.Options{Policies: c.set}); err == nil || !strings.Contains(err.Error(), name) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v; want an error with %q and %q", err, name, c.want)
		}
	}
}

func TestAWrongAnswerUnderAHookIsStillAMismatch(t *testing.T) {
	_, err := run(t, streaming.Options{Policies: hook(func(m policy.Message) bool { return m.Action() != "visit" }).set()})
	if _, ok := errors.AsType[*streaming.MismatchError](err); !ok {
		t.Errorf("got %v", err)
	}
}

func TestAShippedNameCannotBeTaken(t *testing.T) {
	for _, name := range []string{"xy", "odd-even"} {
		set := policy.Set{Routings: map[string]policy.Maker[policy.Routing]{name: named[policy.Routing](routing(clockwise))["mine"]}}
		if _, err := run(t, streaming.Options{Policies: set}); err == nil || !strings.Contains(err.Error(), "give it another") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
