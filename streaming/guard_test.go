package streaming_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// wantAppError fails unless err has the wanted text and does not blame the input.
func wantAppError(t *testing.T, err error, want string) {
	t.Helper()
	if _, input := errors.AsType[*streaming.InputError](err); err == nil || input || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v (input error: %t), want %q", err, input, want)
	}
}

func TestAFaultInSettingUpNamesTheFunction(t *testing.T) {
	for want, change := range map[string]func(*streaming.App){
		"App.New of bfs is nil": func(app *streaming.App) { app.New = nil },
		"App.New of bfs returned neither": func(app *streaming.App) {
			app.New = func(*streaming.Job) (program *streaming.Program, err error) { return program, err }
		},
		"App.New of bfs panicked": func(app *streaming.App) {
			*app = tampered(func(job *streaming.Job, _ *streaming.Program) {
				action.New(job.Chip.Registry(), "too big", func(*action.Context, [4]int64) {})
			})
		},
		"depth=1: Param.Check of bfs panicked: no": func(app *streaming.App) {
			app.Params = []streaming.Param{{Name: "depth", Default: "1", Check: func(string) error { panic("no") }}}
		},
	} {
		app := bfs.App()
		change(&app)
		outcome, err := streaming.Run(t.Context(), app, hubs(t), smallChip())
		if wantAppError(t, err, want); outcome != nil {
			t.Errorf("%s: got an outcome from a chip that never started", want)
		}
	}
}

func TestAFaultInAProgramKeepsTheFinishedIncrements(t *testing.T) {
	panics := func() { panic("no") }
	for _, c := range []struct {
		function string
		mode     streaming.Mode
		fail     func()
		want     string
	}{
		{"Update", streaming.Stream, panics, "Program.Update of bfs panicked: no"},
		{"Solve", streaming.Recompute, panics, "Program.Solve of bfs panicked: no"},
		{"Answer", streaming.Stream, panics, "Program.Answer of bfs panicked: no"},
		{"Expected", streaming.Stream, panics, "the host verifier panicked, in Program.Expected of bfs: no"},
		{"Expected", streaming.Stream, runtime.Goexit, "Program.Expected of bfs did not return"},
	} {
		calls := 0
		enter := func(function string) {
			if function != c.function {
				return
			}
			if calls++; calls == 2 {
				c.fail()
			}
		}
		app := tampered(func(_ *streaming.Job, p *streaming.Program) {
			right := *p
			p.Update = func(context.Context) error { enter("Update"); return nil }
			p.Solve = func(ctx context.Context) error { enter("Solve"); return right.Solve(ctx) }
			p.Answer = func() streaming.Answer { enter("Answer"); return right.Answer() }
			p.Expected = func(s *streaming.Snapshot) streaming.Answer { enter("Expected"); return right.Expected(s) }
		})
		options := smallChip()
		options.Mode = c.mode
		outcome, err := streaming.Run(t.Context(), app, hubs(t), options)
		wantAppError(t, err, "increment 2: "+c.want)
		if r := outcome.Result; !r.Partial || r.Verified || len(r.Increments) != 1 {
			t.Errorf("%s: got %+v, want the first increment alone", c.function, r)
		}
	}
}

// runAnswering runs a program whose answers are fixed, on a graph of two vertices.
func runAnswering(t *testing.T, chip, host streaming.Answer, options streaming.Options) (*streaming.Outcome, error) {
	t.Helper()
	stream, err := graph.New("pair", 2, [][]graph.Edge{{{From: 0, To: 1}}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	app := tampered(func(_ *streaming.Job, p *streaming.Program) {
		p.Answer = func() streaming.Answer { return chip }
		p.Expected = func(*streaming.Snapshot) streaming.Answer { return host }
	})
	return streaming.Run(t.Context(), app, stream, options)
}

func TestAMalformedAnswerIsRefused(t *testing.T) {
	for want, answer := range map[string]streaming.Answer{
		"3 values for 2 vertices": {Values: []float64{0, 0, math.NaN()}},
		"1 values for 2 vertices": {Values: []float64{0}},
		"2 values for 1 edges":    {Values: []float64{0, 0}, Edges: []graph.Edge{{To: 1}}},
		"2 values for 0 edges":    {Values: []float64{0, 0}, Edges: []graph.Edge{}},
		"0 values for 1 edges":    {Edges: []graph.Edge{{To: 1}}},
		"the edge 0 → 2":          {Values: []float64{0}, Edges: []graph.Edge{{To: 2}}},
		"the edge 7 → 0":          {Values: []float64{0}, Edges: []graph.Edge{{From: 7}}},
	} {
		for _, skip := range []bool{false, true} {
			options := smallChip()
			options.SkipVerify = skip
			outcome, err := runAnswering(t, answer, answer, options)
			wantAppError(t, err, "Program.Answer of bfs returned "+want)
			if !outcome.Result.Partial || outcome.Answer.Values != nil || outcome.Answer.Edges != nil {
				t.Errorf("%s: the outcome has the answer %+v", want, outcome.Answer)
			}
		}
	}
	right := streaming.Answer{Values: []float64{0}, Edges: []graph.Edge{{To: 1}}}
	_, err := runAnswering(t, right, streaming.Answer{Values: []float64{0}, Edges: []graph.Edge{{To: 9}}}, smallChip())
	wantAppError(t, err, "Program.Expected of bfs returned the edge 0 → 9")
}

func TestOnlyWhatWasComparedIsVerified(t *testing.T) {
	var (
		empty     = streaming.Answer{}
		noEdges   = streaming.Answer{Edges: []graph.Edge{}}
		zeroTotal = streaming.Answer{Summary: map[string]float64{"total": 0}}
		nanTotal  = streaming.Answer{Summary: map[string]float64{"total": math.NaN()}}
		nanValue  = streaming.Answer{Values: []float64{0, math.NaN()}}
		perVertex = streaming.Answer{Values: []float64{1, 1}}
		perEdge   = streaming.Answer{Values: []float64{1, 1}, Edges: []graph.Edge{{To: 1}, {From: 1}}}
	)
	for name, c := range map[string]struct {
		chip, host streaming.Answer
		verified   bool
		mismatch   string
	}{
		"both empty":                  {chip: empty, host: empty},
		"both of length 0":            {chip: empty, host: streaming.Answer{Values: []float64{}, Summary: map[string]float64{}}},
		"a total that the host lacks": {chip: zeroTotal, host: empty},
		"a 0 that the chip lacks":     {chip: empty, host: zeroTotal},
		"only a summary":              {chip: zeroTotal, host: zeroTotal, verified: true},
		"no edges on either side":     {chip: noEdges, host: noEdges, verified: true},
		"values per edge":             {chip: perEdge, host: perEdge, verified: true},
		"no values on the chip":       {chip: empty, host: perVertex, mismatch: "the number of values is 0"},
		"no values on the host":       {chip: perVertex, host: empty, mismatch: "the number of values is 2"},
		"both values NaN":             {chip: nanValue, host: nanValue, mismatch: "vertex 1 is NaN"},
		"both totals NaN":             {chip: nanTotal, host: nanTotal, mismatch: `"total" is NaN`},
		"vertices for edges":          {chip: perVertex, host: perEdge, mismatch: "per vertex on the chip, and per edge on the host"},
		"edges for vertices":          {chip: perEdge, host: perVertex, mismatch: "per edge on the chip, and per vertex on the host"},
	} {
		outcome, err := runAnswering(t, c.chip, c.host, smallChip())
		if c.mismatch != "" {
			if _, ok := errors.AsType[*streaming.MismatchError](err); !ok || !strings.Contains(err.Error(), c.mismatch) {
				t.Errorf("%s: got %v, want %q", name, err, c.mismatch)
			}
		} else if err != nil || outcome.Result.Increments[0].Verified != c.verified {
			t.Errorf("%s: got %+v, %v", name, outcome.Result.Increments, err)
		}
		if outcome.Result.Verified != c.verified {
			t.Errorf("%s: verified is %t", name, outcome.Result.Verified)
		}
	}
}
