package action_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
)

// program has one of everything that is registered.
type program struct {
	chip      *sim.Chip
	action    action.Action[int]
	diffusion action.Diffusion[int]
	branch    action.Branch
	field     *action.Field[int]
	array     *action.Array[int]
	sequel    lco.Sequel[int]
}

// newProgram registers code that must never run. Programs of different names have the same kinds.
func newProgram(t *testing.T, engine sim.Engine, name string) program {
	t.Helper()
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.Core.BranchPredictor = 2, 2, true
	chip, err := sim.New(config, sim.Options{Engine: engine})
	if err != nil {
		t.Fatal(err)
	}
	r, never := chip.Registry(), func(*action.Context, int) { t.Errorf("a handler of %s ran", name) }
	return program{
		chip, action.New(r, name, never), action.NewDiffusion(r, name, nil, never), action.NewBranch(r),
		action.NewField(r, 0), action.NewArray[int](r, 2), lco.NewSequel(r, name+" sequel", func(c *action.Context, _ uint32, n int) { never(c, n) }),
	}
}

func (p program) run(t *testing.T, handler func(*action.Context)) error {
	start := action.New(p.chip.Registry(), "start", func(c *action.Context, _ struct{}) { handler(c) })
	return p.chip.Run(t.Context(), sim.Messages(start.Message(p.chip.CellAddress(1), struct{}{})))
}

func onBothEngines(t *testing.T, test func(*testing.T, sim.Engine)) {
	for _, engine := range []sim.Engine{sim.Reference, sim.Fast} {
		t.Run(string(engine), func(t *testing.T) { test(t, engine) })
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestWhatTheChipDidNotRegisterIsRefused(t *testing.T) {
	onBothEngines(t, func(t *testing.T, engine sim.Engine) {
		foreign := newProgram(t, engine, "foreign")
		for range 5 {
			foreign.branch = action.NewBranch(foreign.chip.Registry()) // a branch is known only by its number
		}
		zero := program{field: new(action.Field[int]), array: new(action.Array[int])}
		for why, p := range map[string]program{"that was declared but never assigned": zero, "that was registered on another chip": foreign} {
			for _, c := range []struct {
				use  func(*action.Context)
				want string
			}{
				{func(c *action.Context) { p.action.Send(c, c.Self(), 1) }, "it sent an action " + why},
				{func(c *action.Context) { p.sequel.Here(c, 0).Resume(c, 1) }, "it sent an action " + why},
				{func(c *action.Context) { lco.Continuation[int]{}.Resume(c, 1) }, "it sent an action that was declared but never assigned"},
				{func(c *action.Context) { p.diffusion.Defer(c, 1) }, "it deferred a diffusion " + why},
				{func(c *action.Context) { p.diffusion.DeferIf(c, false, 1) }, "it deferred a diffusion " + why},
				{func(c *action.Context) { p.branch.If(c, true) }, "it took a branch that was not registered on this chip"},
				{func(c *action.Context) { p.branch.Loop(c, 0) }, "it took a branch that was not registered on this chip"},
				{func(c *action.Context) { p.field.Of(c) }, "it used a field or an array that was not registered on this chip"},
				{func(c *action.Context) { p.array.Of(c) }, "it used a field or an array that was not registered on this chip"},
			} {
				wantError(t, newProgram(t, engine, "own").run(t, c.use), `cell 1 at (1, 0), in "start": `+c.want)
			}
			chip := newProgram(t, engine, "own").chip
			wantError(t, chip.Run(t.Context(), sim.Messages(p.action.Message(chip.CellAddress(0), 1))), "message 0 of the host's batch: it is an action "+why)
		}
		wantError(t, newProgram(t, engine, "own").chip.Run(t.Context(), sim.Messages(action.Message{})), "never assigned")
	})
}

func TestTheHostCannotUseAFieldThatWasNeverRegistered(t *testing.T) {
	var field action.Field[int]
	var array action.Array[int]
	address := oneCell(t).CellAddress(0)
	for name, use := range map[string]func(){
		"Field.At": func() { field.At(address) }, "Field.Reset": field.Reset,
		"Array.At": func() { array.At(address) }, "Array.Reset": array.Reset,
	} {
		if got := panicOf(use); !strings.Contains(got, name+": it was not made by NewField or NewArray") {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestAPointerFromAtStaysGoodWhileOtherObjectsAreReached(t *testing.T) {
	onBothEngines(t, func(t *testing.T, engine sim.Engine) {
		p := newProgram(t, engine, "own")
		var objects []action.Address
		for round := 1; round <= 3; round++ { // each outgrows the rows of the one before
			for range 10 * round * round {
				object, err := p.chip.Place(1, 8)
				if err != nil {
					t.Fatal(err)
				}
				objects = append(objects, object)
			}
			value, values := p.field.At(objects[0]), p.array.At(objects[0])
			for _, object := range objects {
				p.field.At(object)
				p.array.At(object)
			}
			*value++
			values[1]++
			if *p.field.At(objects[0]) != round || !slices.Equal(p.array.At(objects[0]), []int{0, round}) {
				t.Fatalf("after %d writes: %d and %v", round, *p.field.At(objects[0]), p.array.At(objects[0]))
			}
		}
	})
}

func TestAPointerFromOfStaysGoodWhileAHandlerMakesObjects(t *testing.T) {
	onBothEngines(t, func(t *testing.T, engine sim.Engine) {
		p := newProgram(t, engine, "own")
		err := p.run(t, func(c *action.Context) {
			value, values := p.field.Of(c), p.array.Of(c)
			for range 50 {
				c.NewObject(8)
				p.field.Of(c)
				p.array.Of(c)
			}
			*value, values[1] = 7, 7
		})
		if self := p.chip.CellAddress(1); err != nil || *p.field.At(self) != 7 || p.array.At(self)[1] != 7 {
			t.Errorf("%v: %d and %v", err, *p.field.At(self), p.array.At(self))
		}
	})
}

func TestUsingAWaitlistAndItsCopyIsAnError(t *testing.T) {
	type list = action.Waitlist[int]
	const want = "a Waitlist or a Future was copied"
	park, take := func(c *action.Context, w *list) { w.Park(c, 9) }, func(c *action.Context, w *list) { w.Take(c) }
	onBothEngines(t, func(t *testing.T, engine sim.Engine) {
		for entries := 1; entries <= 3; entries++ {
			for _, uses := range [][2]func(*action.Context, *list){{park, park}, {park, take}, {take, park}, {take, take}} {
				wantError(t, newProgram(t, engine, "own").run(t, func(c *action.Context) {
					var original list
					for range entries {
						park(c, &original)
					}
					copied := original
					uses[0](c, &original)
					uses[1](c, &copied)
				}), want)
			}
		}

		wantError(t, newProgram(t, engine, "own").run(t, func(c *action.Context) {
			var original lco.Future[int, int]
			original.Park(c, 1)
			copied := original
			original.Set(c, 1, func(int) {})
			copied.Set(c, 1, func(int) { t.Error("the work was resumed twice") })
		}), want)

		p := newProgram(t, engine, "own")
		var carried list
		elsewhere := action.New(p.chip.Registry(), "elsewhere", func(c *action.Context, _ int) { take(c, &carried) })
		wantError(t, p.run(t, func(c *action.Context) { park(c, &carried); elsewhere.Send(c, c.CellAddress(2), 0) }), `in "elsewhere": `+want)
	})
}

func TestAWaitlistCannotTravel(t *testing.T) {
	const want = "holds a Waitlist, which must stay in its object"
	for _, got := range []string{
		refusal[action.Waitlist[int]](t),
		refusal[[1]lco.Future[int32, int]](t),
		panicOf(func() { action.NewDiffusion[action.Waitlist[int]](oneCell(t).Registry(), "x", nil, nil) }),
		panicOf(func() { lco.NewSequel[action.Waitlist[int]](oneCell(t).Registry(), "x", nil) }),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	wantError(t, newProgram(t, sim.Auto, "own").run(t, func(c *action.Context) {
		new(action.Waitlist[action.Waitlist[int]]).Park(c, action.Waitlist[int]{})
	}), want)
}
