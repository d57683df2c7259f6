package streaming

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/sim"
)

// Options say how to run an application. Only Config is needed.
type Options struct {
	Config configs.Config
	Seed   uint64
	// Root is the id of the source vertex. Empty means the lowest with an out-edge.
	Root string
	// Mode is [Stream] if empty.
	Mode Mode
	// Params overrides the defaults of the application's own settings.
	Params map[string]string
	// Policies are a program's own, which Config may name.
	Policies policy.Set
	// Moves gives some vertices' roots other cells than vertex.placement does: a cell's id by a vertex's index.
	Moves map[int]int
	// TrueBlocks is the true partition, by vertex index and from 0, for an application with [App.Blocks].
	// Each summary of the result gains "precision", "recall" and "accuracy". The application sees none of it.
	TrueBlocks []int
	// SkipVerify leaves the answers unchecked.
	SkipVerify bool
	// VerifyEvery, if above 1, checks only the increments whose number from 1 is a multiple of it, and the last.
	VerifyEvery int

	// Engine, Workers, Kernel, Observer and Notice are as in [sim.Options].
	Engine   sim.Engine
	Workers  int
	Kernel   mesh.Kernel
	Observer sim.Observer
	Notice   func(text string)
	// Explain adds the accounts to the result. It, Trace and StopAfter are as in [sim.Options].
	// A trace numbers the edges as [Job.Graph] does.
	Explain   bool
	Trace     sim.Trace
	StopAfter int64
	// OnStart, if set, is called once the application is on the chip, before any edge is. An error from it is an [*InputError].
	OnStart func(job *Job) error
	// OnIncrement, if set, is called as each increment, from 0, is done.
	OnIncrement func(index int, row Increment)
	// OnProgress, if set, is called now and then with the cycle, and the share of
	// the edges, from 0 to 1, that has entered the chip.
	OnProgress func(cycle int64, share float64)
}

func (o Options) chip() sim.Options {
	return sim.Options{
		Seed: o.Seed, Policies: o.Policies, Engine: o.Engine, Workers: o.Workers, Kernel: o.Kernel, Observer: o.Observer, Notice: o.Notice,
		Explain: o.Explain, Trace: o.Trace, StopAfter: o.StopAfter,
	}
}

// Check finds the faults in the options that show without a graph. They are of type [*InputError].
// A panic in a [Param]'s Check is the application's fault, and is an ordinary error.
func Check(app App, options Options) error {
	err := check(app, options)
	if _, panicked := errors.AsType[*panicError](err); err == nil || panicked {
		return err
	}
	return &InputError{err}
}

func check(app App, options Options) error {
	modes := []string{string(Stream), string(Recompute), string(Static)}
	switch mode := options.Mode; {
	case mode == "" || mode == Stream:
	case !slices.Contains(modes, string(mode)):
		return fmt.Errorf("unknown mode %q%s", mode, suggest.Hint(string(mode), modes))
	case app.StreamOnly:
		return app.lacksMode(mode)
	}
	if options.VerifyEvery < 0 || options.VerifyEvery > 1 && options.SkipVerify {
		return fmt.Errorf("verify-every is %d; it must be 1 or more, and needs verification to be on", options.VerifyEvery)
	}
	if options.Config.Vertex.Rhizomes > 1 && !app.Rhizomes {
		return fmt.Errorf("vertex.rhizomes is %d, but %s needs each vertex to have one root", options.Config.Vertex.Rhizomes, app.Name)
	}
	if _, err := app.params(options.Params); err != nil {
		return err
	}
	return sim.Check(options.Config, options.chip())
}

func (app App) lacksMode(mode Mode) error {
	return fmt.Errorf("%s has no mode %q; it only streams", app.Name, mode)
}

// params returns the application's defaults with the given values over them.
func (app App) params(given map[string]string) (map[string]string, error) {
	params := map[string]string{}
	for _, param := range app.Params {
		value, ok := given[param.Name]
		if !ok {
			value = param.Default
		}
		if param.Check != nil {
			if err := guard(app.Name, "Param.Check", func() error { return param.Check(value) }); err != nil {
				return nil, fmt.Errorf("parameter %s=%s: %w", param.Name, value, err)
			}
		}
		params[param.Name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, known := params[name]; !known {
			return nil, fmt.Errorf("%s has no parameter %q%s", app.Name, name, suggest.Hint(name, slices.Sorted(maps.Keys(params))))
		}
	}
	return params, nil
}

// findRoot returns the index of the source vertex.
func findRoot(stream *graph.Stream, id string) (int, error) {
	if id != "" {
		root, ok := stream.Index(id)
		if !ok {
			return 0, &InputError{fmt.Errorf("the root %q is not a vertex of %s, whose ids run from %q to %q",
				id, stream.Name(), stream.ID(0), stream.ID(stream.Vertices()-1))}
		}
		return root, nil
	}
	if len(stream.Edges()) == 0 {
		return 0, nil
	}
	lowest := stream.Edges()[0].From
	for _, edge := range stream.Edges() {
		if lowest = min(lowest, edge.From); lowest == 0 {
			break
		}
	}
	return int(lowest), nil
}
