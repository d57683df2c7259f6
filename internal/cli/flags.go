package cli

import (
	"flag"
	"fmt"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// assignments collects a repeated KEY=VALUE flag.
type assignments []assignment

type assignment struct{ key, value string }

func (a *assignments) String() string { return "" }

func (a *assignments) Set(text string) error {
	key, value, ok := strings.Cut(text, "=")
	if !ok {
		return fmt.Errorf("write it as KEY=VALUE")
	}
	*a = append(*a, assignment{key, value})
	return nil
}

// chipFlags are the flags of every command that simulates.
type chipFlags struct {
	configName string
	overrides  assignments
	seed       uint64
	out        string
	json       bool
	workers    int
	engine     string
	kernel     string
	explain    bool
}

// define declares the flags. defaultOut describes where files go without -out.
func (f *chipFlags) define(flags *flag.FlagSet, defaultOut string) {
	flags.StringVar(&f.configName, "config", configs.DefaultPreset, "the chip: a TOML `FILE`, or a preset such as 8x8.toml")
	flags.Var(&f.overrides, "set", "change a setting of the chip, as `KEY=VALUE`: network.buffer=8; may repeat")
	flags.Uint64Var(&f.seed, "seed", 1, "seed `N` for every random choice")
	flags.StringVar(&f.out, "out", "", "the `DIR` for results and plots (default "+defaultOut+")")
	flags.BoolVar(&f.json, "json", false, "print JSON, and write no folder unless -out is given")
	flags.BoolVar(&f.explain, "explain", false, "account for the cycles, and say what set the time")
	flags.IntVar(&f.workers, "workers", 0, "use `N` host threads (default: chosen for the chip and host)")
	flags.StringVar(&f.engine, "engine", "auto", "the engine `E`: auto, fast or reference; it changes no count")
	flags.StringVar(&f.kernel, "kernel", "auto", "the fast engine's router kernel `K`: auto, portable, avx2, avx512 or neon")
}

// config returns the validated configuration that the flags describe.
func (f *chipFlags) config(e *env) (configs.Config, error) {
	config, err := e.policies.Names().Load(f.configName)
	if err != nil {
		return config, badInput(err)
	}
	err = f.override(e, &config)
	return config, err
}

// override applies -set to a configuration, and validates it.
func (f *chipFlags) override(e *env, config *configs.Config) error {
	names := e.policies.Names()
	for _, override := range f.overrides {
		if err := names.Set(config, override.key, override.value); err != nil {
			return badInput(fmt.Errorf("-set: %w", err))
		}
	}
	return badInput(names.Validate(*config))
}

// simOptions are for a command that makes its own chip.
func (f *chipFlags) simOptions(e *env) sim.Options {
	return sim.Options{
		Seed: f.seed, Policies: e.policies, Engine: sim.Engine(f.engine), Workers: f.workers, Kernel: mesh.Kernel(f.kernel), Notice: e.noticeOnce, Explain: f.explain,
	}
}

// streamingOptions are for a command that streams a graph.
func (f *chipFlags) streamingOptions(e *env) (streaming.Options, error) {
	config, err := f.config(e)
	return f.optionsFor(e, config), err
}

func (f *chipFlags) optionsFor(e *env, config configs.Config) streaming.Options {
	o := f.simOptions(e)
	return streaming.Options{
		Config: config, Policies: o.Policies, Seed: o.Seed, Engine: o.Engine, Workers: o.Workers, Kernel: o.Kernel, Notice: o.Notice, Explain: o.Explain,
	}
}

// folder returns where to write files, or "" for nowhere.
func (f *chipFlags) folder(fallback string) string {
	if f.out == "" && !f.json {
		return fallback
	}
	return f.out
}

// paths begins a command's list of files with its configuration.
func (f *chipFlags) paths() *pathList {
	paths := &pathList{}
	paths.reads("-config", f.configName)
	return paths
}
