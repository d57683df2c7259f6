package streaming_test

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/apps/ingest"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

func hubs(t *testing.T) *graph.Stream {
	t.Helper()
	stream, err := graph.Open(t.Context(), filepath.Join("testdata", "small", "hubs"), graph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return stream
}

func smallChip() streaming.Options {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 4, 4
	return streaming.Options{Config: config}
}

// tampered is BFS whose program is changed once it is set up.
func tampered(change func(*streaming.Job, *streaming.Program)) streaming.App {
	app := bfs.App()
	app.New = func(job *streaming.Job) (*streaming.Program, error) {
		program, err := bfs.App().New(job)
		change(job, program)
		return program, err
	}
	return app
}

// wrongFromSecond is BFS whose answer is changed from the second increment on.
func wrongFromSecond(tolerance streaming.Tolerance, change func(*streaming.Answer)) streaming.App {
	return tampered(func(_ *streaming.Job, p *streaming.Program) {
		right, calls := p.Answer, 0
		p.Tolerance = tolerance
		p.Answer = func() streaming.Answer {
			answer := right()
			if calls++; calls > 1 {
				change(&answer)
			}
			return answer
		}
	})
}

func TestAWrongAnswerIsNamed(t *testing.T) {
	for want, change := range map[string]func(*streaming.Answer){
		"vertex 1 is 0.5 on the chip, and 0 on the host": func(a *streaming.Answer) { a.Values[0] = 0.5 },
		"vertex 2 is NaN":         func(a *streaming.Answer) { a.Values[1] = math.NaN() },
		"vertex 2 is inf":         func(a *streaming.Answer) { a.Values[1] = math.Inf(1) },
		"the number of values is": func(a *streaming.Answer) { a.Values = a.Values[1:] },
		`"reached" is missing`:    func(a *streaming.Answer) { a.Summary = nil },
	} {
		outcome, err := streaming.Run(t.Context(), wrongFromSecond(streaming.Tolerance{Absolute: 0.1}, change), hubs(t), smallChip())
		if _, ok := errors.AsType[*streaming.MismatchError](err); !ok || !strings.Contains(err.Error(), "after increment 2: "+want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if r := outcome.Result; !r.Partial || r.Verified || len(r.Increments) != 1 || r.Total.Counts != r.Increments[0].Counts {
			t.Errorf("got %+v, want the first increment alone", r)
		}
	}
}

func TestToleranceAndSkippingLetADifferencePass(t *testing.T) {
	nudge := func(a *streaming.Answer) { a.Values[1] *= 1.01 }
	if _, err := streaming.Run(t.Context(), wrongFromSecond(streaming.Tolerance{Relative: 0.02}, nudge), hubs(t), smallChip()); err != nil {
		t.Error(err)
	}
	options := smallChip()
	options.SkipVerify = true
	wrong := tampered(func(_ *streaming.Job, p *streaming.Program) {
		p.Expected = func(*streaming.Snapshot) streaming.Answer { return streaming.Answer{} }
	})
	outcome, err := streaming.Run(t.Context(), wrong, hubs(t), options)
	if err != nil || outcome.Result.Verified || outcome.Result.Increments[0].Verified || outcome.Result.Summary["reached"] == 0 {
		t.Errorf("got %+v, %v", outcome.Result, err)
	}
}

func TestEveryNthIncrementAndTheLastAreChecked(t *testing.T) {
	for _, window := range []int{0, 3} {
		stream, err := graph.Open(t.Context(), "snowball1k", graph.Options{Window: window})
		if err != nil {
			t.Fatal(err)
		}
		options := smallChip()
		options.VerifyEvery = 3
		outcome, err := streaming.Run(t.Context(), bfs.App(), stream, options)
		if err != nil || outcome.Result.Verified || outcome.Result.VerifyEvery != 3 {
			t.Fatalf("got %+v, %v", outcome.Result, err)
		}
		for k, row := range outcome.Result.Increments {
			if row.Verified != (k == 2 || k == 5 || k >= 8) {
				t.Errorf("window %d: increment %d has verified %v", window, k+1, row.Verified)
			}
		}
	}
}

func TestCancellingKeepsTheFinishedIncrements(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := smallChip()
	options.OnIncrement = func(index int, _ streaming.Increment) {
		if index == 1 {
			cancel()
		}
	}
	outcome, err := streaming.Run(ctx, bfs.App(), hubs(t), options)
	if r := outcome.Result; !errors.Is(err, context.Canceled) || !r.Partial || len(r.Increments) != 2 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestModes(t *testing.T) {
	results := map[streaming.Mode]*streaming.Result{}
	for _, mode := range []streaming.Mode{streaming.Stream, streaming.Recompute, streaming.Static} {
		options := smallChip()
		options.Mode = mode
		outcome, err := streaming.Run(t.Context(), bfs.App(), hubs(t), options)
		if err != nil || !outcome.Result.Verified {
			t.Fatalf("%s: %v", mode, err)
		}
		results[mode] = outcome.Result
	}
	static, recompute := results[streaming.Static], results[streaming.Recompute]
	if len(static.Increments) != 1 || static.Kinds["insert"].Actions != 0 || static.Total.Objects != recompute.Total.Objects {
		t.Errorf("static: %+v", static)
	}
	if recompute.Kinds["insert"].Actions == 0 || recompute.Kinds["visit"].Actions <= static.Kinds["visit"].Actions {
		t.Errorf("recompute ran %v, and static %v", recompute.Kinds, static.Kinds)
	}
}

func TestBadOptionsAreInputErrors(t *testing.T) {
	app := ingest.App()
	app.Rhizomes = false
	app.Params = []streaming.Param{{Name: "depth", Default: "1", Check: func(value string) error {
		if value != "1" {
			return errors.New("too deep")
		}
		return nil
	}}}
	for want, change := range map[string]func(*streaming.Options){
		`the root "0" is not a vertex`:   func(o *streaming.Options) { o.Root = "0" },
		`did you mean "recompute"?`:      func(o *streaming.Options) { o.Mode = "recomput" },
		`ingest has no mode "static"`:    func(o *streaming.Options) { o.Mode = streaming.Static },
		`did you mean "depth"?`:          func(o *streaming.Options) { o.Params = map[string]string{"dept": "1"} },
		"parameter depth=2: too deep":    func(o *streaming.Options) { o.Params = map[string]string{"depth": "2"} },
		"vertex.rhizomes is 2":           func(o *streaming.Options) { o.Config.Vertex.Rhizomes = 2 },
		"network.routing: unknown rule ": func(o *streaming.Options) { o.Config.Network.Routing = "zigzag" },
	} {
		options := smallChip()
		change(&options)
		outcome, err := streaming.Run(t.Context(), app, hubs(t), options)
		if _, ok := errors.AsType[*streaming.InputError](err); !ok || outcome != nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
