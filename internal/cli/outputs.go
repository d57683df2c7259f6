package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"syscall"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/animation"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
	"github.com/ccasim/ccasim/traces"
)

// outputFlags choose what a run records besides its result.
type outputFlags struct {
	trace       string
	traceStride int64
	gif         string
	animation   animationFlags
}

func (f *outputFlags) define(flags *flag.FlagSet) {
	flags.StringVar(&f.trace, "trace", "", "record every cell's state in this `FILE`")
	flags.Int64Var(&f.traceStride, "trace-stride", 0, "trace every `N`th cycle; 1 keeps all (default: a long run is sampled)")
	flags.StringVar(&f.gif, "animate", "", "draw the run as a GIF in this `FILE`")
	f.animation.define(flags, "animate-")
}

func (f *outputFlags) validate() error {
	switch {
	case f.traceStride < 0:
		return fmt.Errorf("-trace-stride is %d; it must be 1 or more", f.traceStride)
	case f.trace == "" && f.traceStride != 0:
		return errors.New("-trace-stride needs -trace FILE")
	case f.gif == "" && f.animation.Options != animation.Options{Size: animation.DefaultSize}:
		return errors.New("-animate-from, -animate-to, -animate-stride and -animate-size need -animate FILE.gif")
	}
	return f.animation.validate()
}

// recorder is told of every cycle, and calls fill for those whose states it keeps.
type recorder interface {
	Record(active int, fill func([]traces.State))
	EndIncrement()
	// Unsampled returns how many of the next cycles will not call fill.
	Unsampled() int64
}

// outputs are the files of one run. End it with finish or abort.
type outputs struct {
	recorders []recorder
	chip      *sim.Chip
	fill      func([]traces.State) // chip.States, bound once so that a cycle allocates nothing

	folder    string
	report    *report.Recorder
	trace     *traceFile
	gif       string
	animation *animation.Animation
}

// start fails, before the run, if a file could not be written. An empty folder
// means none. edges is how many the run is sure to stream in. title heads the trace and the animation.
func (f *outputFlags) start(folder string, config configs.Config, edges int, title string) (*outputs, error) {
	if err := f.validate(); err != nil {
		return nil, badInput(err)
	}
	o, chip := &outputs{folder: folder, gif: f.gif}, config.Chip
	layout := report.LayoutOf(config)
	if folder != "" {
		if err := report.Probe(folder); err != nil {
			return nil, badInput(err)
		}
		o.report = report.NewRecorder(config, edges)
		o.recorders = append(o.recorders, o.report)
	}
	if f.gif != "" {
		if err := atomicfile.Probe(f.gif); err != nil {
			return nil, badInput(err)
		}
		o.animation = animation.New(chip.Width, chip.Height, layout, title, f.animation.Options)
		o.recorders = append(o.recorders, &report.Recorder{Film: o.animation.Film})
	}
	if f.trace != "" {
		header := traces.Header{
			Width: chip.Width, Height: chip.Height, Title: title, Sides: config.IO.Sides, DieWidth: layout.DieWidth, DieHeight: layout.DieHeight,
		}
		trace, err := createTrace(f.trace, header, f.traceStride)
		if err != nil {
			return nil, badInput(err)
		}
		o.trace, o.recorders = trace, append(o.recorders, trace)
	}
	return o, nil
}

// observer is nil when nothing is recorded, so that the engine can skip its bookkeeping.
func (o *outputs) observer() sim.Observer {
	if len(o.recorders) == 0 {
		return nil
	}
	return o
}

// Observe implements [sim.Observer].
func (o *outputs) Observe(chip *sim.Chip, _ int64, active int) {
	if chip != o.chip {
		o.chip, o.fill = chip, chip.States
	}
	for _, r := range o.recorders {
		r.Record(active, o.fill)
	}
}

// Unsampled lets the engine run on between the cycles whose states are kept.
func (o *outputs) Unsampled() int64 {
	cycles := int64(math.MaxInt32)
	for _, r := range o.recorders {
		cycles = min(cycles, r.Unsampled())
	}
	return cycles
}

// endIncrement marks the end of an increment.
func (o *outputs) endIncrement(int, streaming.Increment) {
	for _, r := range o.recorders {
		r.EndIncrement()
	}
}

// finish writes all that it can, the folder first. The result may be partial.
func (o *outputs) finish(ctx context.Context, result *streaming.Result, cells func() []sim.CellCounts) error {
	var errs []error
	if o.report != nil {
		errs = append(errs, report.Save(o.folder, result, o.report.Film, cells()))
	}
	if o.trace != nil {
		errs = append(errs, o.trace.finish())
	}
	if o.animation != nil {
		errs = append(errs, o.writeGIF(ctx, result.Partial))
	}
	return errors.Join(errs...)
}

func (o *outputs) writeGIF(ctx context.Context, partial bool) error {
	if err := o.animation.Check(); err != nil {
		if partial {
			return nil // why the run stopped is the error to report
		}
		return badInput(fmt.Errorf("-animate: %w", err))
	}
	if partial { // a Ctrl-C may have ended the run, and only a new one stops the drawing
		var stop context.CancelFunc
		ctx, stop = signal.NotifyContext(context.WithoutCancel(ctx), os.Interrupt, syscall.SIGTERM)
		defer stop()
	}
	return atomicfile.Write(o.gif, func(w io.Writer) error { return o.animation.WriteGIF(ctx, w) })
}

// abort ends a run that has no result.
func (o *outputs) abort() {
	if o.trace != nil {
		o.trace.discard()
	}
}
