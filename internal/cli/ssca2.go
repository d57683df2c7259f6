package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/study/ssca2"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/sim"
)

// ssca2Flags are the flags of the ssca2 command.
type ssca2Flags struct {
	chip  chipFlags
	scale int
	k     *int // nil unless given
	sizes string
}

func ssca2Command() command {
	return command{
		name:    "ssca2",
		summary: "run the four kernels of the SSCA#2 benchmark",
		example: "ccasim ssca2 -scale 10",
		define: func(flags *flag.FlagSet) runner {
			f := &ssca2Flags{}
			f.chip.define(flags, "out/ssca2-SCALE")
			flags.IntVar(&f.scale, "scale", 10, "generate a graph of 2^`N` vertices")
			flags.Func("k", "start kernel 4 from 2^`K` vertices; K = scale gives exact scores (default: the scale, up to 10)", func(text string) error {
				k, err := strconv.Atoi(text)
				if f.k = &k; err != nil {
					return errors.New("it must be a whole number")
				}
				return nil
			})
			flags.StringVar(&f.sizes, "sizes", "", "run on each chip of a `LIST` such as 8x8,16x16, and plot how kernel 4 scales")
			return func(ctx context.Context, e *env, _ []string) error { return f.run(ctx, e) }
		},
	}
}

// chips returns the configuration of each run.
func (f *ssca2Flags) chips(e *env, options sim.Options) ([]configs.Config, error) {
	config, err := f.chip.config(e)
	switch {
	case err != nil:
		return nil, err
	case config.Vertex.Rhizomes > 1:
		return nil, fmt.Errorf("vertex.rhizomes is %d, but ssca2 needs each vertex to have one root", config.Vertex.Rhizomes)
	case f.sizes == "":
		return []configs.Config{config}, sim.Check(config, options)
	}
	var chips []configs.Config
	for size := range strings.SplitSeq(f.sizes, ",") {
		width, height, ok := strings.Cut(strings.TrimSpace(size), "x")
		if !ok {
			return nil, fmt.Errorf("-sizes: write %q as WIDTHxHEIGHT, such as 16x16", size)
		}
		if err := cmp.Or(config.Set("chip.width", width), config.Set("chip.height", height), sim.Check(config, options)); err != nil {
			return nil, fmt.Errorf("-sizes: %s: %w", size, err)
		}
		chips = append(chips, config)
	}
	return chips, nil
}

func (f *ssca2Flags) generate(ctx context.Context) (ssca2.Input, error) {
	k := ssca2.DefaultK(f.scale)
	if f.k != nil {
		if k = *f.k; k < 0 || k > f.scale {
			return ssca2.Input{}, fmt.Errorf("-k is %d; it must be from 0 to the scale, %d", k, f.scale)
		}
	}
	return ssca2.Generate(ctx, f.scale, k, f.chip.seed)
}

func (f *ssca2Flags) run(ctx context.Context, e *env) error {
	options := f.chip.simOptions(e)
	chips, err := f.chips(e, options)
	if err != nil {
		return badInput(err)
	}
	input, err := f.generate(ctx)
	if err != nil {
		return badInput(err)
	}
	output, err := f.chip.studyOutput(fmt.Sprint("ssca2-", f.scale), ssca2.Contents(), f.chip.paths())
	if err != nil {
		return err
	}

	var (
		result  *ssca2.Result
		scaling []ssca2.Point
	)
	for _, config := range chips {
		if result, err = e.benchmark(ctx, input, config, options); err != nil {
			return err
		}
		scaling = append(scaling, result.Point())
	}
	if f.sizes != "" {
		result.Scaling = scaling
	}
	return output.write(e, result)
}

// benchmark is [ssca2.Run] with a count of cycles on the terminal.
func (e *env) benchmark(ctx context.Context, input ssca2.Input, config configs.Config, options sim.Options) (*ssca2.Result, error) {
	name := fmt.Sprintf("ssca2 on %d×%d", config.Chip.Width, config.Chip.Height)
	bar := e.progressBar(name, 1)
	defer func() { _ = bar.Clear() }()
	bar.ChangeMax(-1) // a spinner: how many cycles it will take is not known
	options.Progress = func(cycle int64, _ int) {
		bar.Describe(fmt.Sprintf("%s, cycle %s", name, digits.Count(cycle)))
	}
	result, err := ssca2.Run(ctx, input, config, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return result, nil
}
