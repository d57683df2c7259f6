package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/ccasim/ccasim/internal/output/animation"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/traces"
)

// animationFlags are the same for a run and for a saved trace, but for a prefix to their names.
type animationFlags struct {
	animation.Options
	prefix string
}

func (f *animationFlags) define(flags *flag.FlagSet, prefix string) {
	f.prefix = prefix
	flags.Int64Var(&f.From, prefix+"from", 0, "start the animation at this `CYCLE`")
	flags.Int64Var(&f.To, prefix+"to", 0, "end the animation at this `CYCLE` (default: the last)")
	flags.Int64Var(&f.Stride, prefix+"stride", 0, "a frame every `N` cycles (default: at most 400 frames)")
	flags.IntVar(&f.Size, prefix+"size", animation.DefaultSize, "the animation's width in `PIXELS`")
}

func (f *animationFlags) validate() error {
	if err := f.Validate(); err != nil {
		return badInput(fmt.Errorf("-%s%w", f.prefix, err))
	}
	return nil
}

type animateFlags struct {
	trace, out string
	animation  animationFlags
}

func animateCommand() command {
	return command{
		name:    "animate",
		summary: "draw a saved trace as a GIF",
		example: "ccasim animate -trace run.trace -out run.gif -to 3000",
		define: func(flags *flag.FlagSet) runner {
			var f animateFlags
			flags.StringVar(&f.trace, "trace", "", "the `FILE` that a run's -trace wrote, or - for standard input")
			flags.StringVar(&f.out, "out", "", "the GIF `FILE` to write")
			f.animation.define(flags, "")
			return f.run
		},
	}
}

func (f *animateFlags) run(ctx context.Context, e *env, _ []string) error {
	if f.trace == "" || f.out == "" {
		return badInput(errors.New("animate needs -trace FILE and -out FILE.gif"))
	}
	var paths pathList
	if f.trace == "-" {
		paths.readsStdin(e, "-trace")
	} else {
		paths.reads("-trace", f.trace)
	}
	paths.writes("-out", f.out)
	if err := paths.check(); err != nil {
		return err
	}
	if err := f.animation.validate(); err != nil {
		return err
	}
	frames, err := f.read(ctx, e)
	if err != nil {
		return badInput(err)
	}
	if err := atomicfile.Probe(f.out); err != nil {
		return badInput(err)
	}
	if err := atomicfile.Write(f.out, func(w io.Writer) error { return frames.WriteGIF(ctx, w) }); err != nil {
		return err
	}
	f.describe(e, frames.Cycles())
	return nil
}

func (f *animateFlags) read(ctx context.Context, e *env) (*traces.Animation, error) {
	source := e.stdin
	if f.trace != "-" {
		file, err := os.Open(f.trace)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		source = file
	}
	reader, err := traces.NewReader(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.trace, err)
	}
	frames, err := traces.Animate(ctx, reader, traces.AnimationOptions(f.animation.Options))
	if reader.CutShort() {
		e.notice(f.trace + " was cut short; reading it as far as it goes")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.trace, err)
	}
	return frames, nil
}

func (f *animateFlags) describe(e *env, cycles []int64) {
	first, last := cycles[0], cycles[len(cycles)-1]
	e.notice(fmt.Sprintf("wrote %s: cycles %s to %s; frames: %s", f.out, digits.Count(first), digits.Count(last), digits.Count(len(cycles))))
	var widest int64
	for i := 1; i < len(cycles); i++ {
		widest = max(widest, cycles[i]-cycles[i-1])
	}
	if asked := f.animation.Stride; asked > 0 && widest > asked {
		e.notice(fmt.Sprintf("frames are up to %s cycles apart, not %s: record with -trace-stride 1, or choose a shorter range",
			digits.Count(widest), digits.Count(asked)))
	}
}
