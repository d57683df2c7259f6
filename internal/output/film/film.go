// Package film holds what the animation and the report page show of a run:
// evenly spaced frames of the chip and the activation curve. Its memory is
// bounded, however long the run and however large the chip.
package film

import (
	"math"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Options bound a film.
type Options struct {
	From, To  int64 // the first and last cycle; To is 0 for the end of the run
	Stride    int64 // cycles between frames, at least 1; it doubles whenever there are too many
	MaxFrames int   // at least 2, or 0 to keep the curve alone
	MaxSpans  int   // of the curve; at least 2
	// FewestCycles is the least that the run takes unless it is cut short. Frames that a run of
	// that length would drop are slow to take, so only a few are kept, in case it is.
	FewestCycles int64
}

// Frame is the chip after one cycle.
type Frame struct {
	Cycle     int64
	Increment int64 // from 0
	// Blocks has the top IO row, the grid's rows and the bottom IO row, and then any west and east IO columns.
	Blocks []Look
	// Active and Counts are numbers of compute cells, not of blocks.
	Active int
	Counts [Looks]int
}

// Start is the first cycle of an increment.
type Start struct{ Cycle, Increment int64 }

// MaxStarts is the most starts of increments that a film keeps. More could not be told apart in a picture.
const MaxStarts = 1000

// Film is a run so far. Add each span of cycles in turn, and Capture when that asks for it.
type Film struct {
	Grid
	Curve
	Frames []Frame
	// Starts is empty if there are too many increments to draw.
	Starts []Start

	options       Options
	cycle         int64 // the last one added
	increment     int64
	due           int64 // the next frame is of the first span that ends at or after this cycle
	tooManyStarts bool  // there were more than MaxStarts increments, so Starts is left empty
	spare         [][]Look
}

// New returns an empty film.
func New(grid Grid, options Options) *Film {
	if options.To == 0 {
		options.To = math.MaxInt64
	}
	return &Film{Grid: grid, Curve: Curve{limit: options.MaxSpans}, options: options, increment: -1, due: options.From}
}

// Stride returns the number of cycles that the film now aims to have between frames.
func (f *Film) Stride() int64 { return f.options.Stride }

// Ceiling returns the percentage of active cells at the top of the curve's axis:
// 100, unless the curve of a quiet chip would then be too flat to read.
func (f *Film) Ceiling() float64 {
	var peak int32
	for _, span := range f.Spans {
		peak = max(peak, span.High)
	}
	if percent := 100 * float64(peak) / float64(f.Cells()); peak > 0 && percent <= 20 {
		return digits.RoundStep(percent)
	}
	return 100
}

// UntilFrame returns how many cycles, from the given one on, pass before a frame is wanted.
func (f *Film) UntilFrame(cycle int64) int64 {
	if f.options.MaxFrames == 0 || cycle > f.options.To {
		return math.MaxInt32
	}
	return min(max(f.due-cycle, 0), math.MaxInt32)
}

// AddCycle is Add for a single cycle.
func (f *Film) AddCycle(cycle int64, active int, increment int64) (wanted bool) {
	return f.Add(Span{First: cycle, Cycles: 1, Low: int32(active), High: int32(active), Sum: float64(active)}, increment)
}

// Add takes the next span of an increment, and reports whether a frame of its last cycle is wanted.
func (f *Film) Add(span Span, increment int64) (wanted bool) {
	f.cycle = span.Last()
	begins := increment != f.increment
	f.increment = increment
	if f.cycle < f.options.From || f.cycle > f.options.To {
		return false
	}
	if early := f.options.From - span.First; early > 0 {
		span.Sum -= float64(early) * span.Mean()
		span.First, span.Cycles, begins = f.options.From, span.Cycles-early, false
	}
	if begins && !f.tooManyStarts {
		if f.Starts = append(f.Starts, Start{span.First, increment}); len(f.Starts) > MaxStarts {
			f.Starts, f.tooManyStarts = nil, true
		}
	}
	f.add(span)
	return f.cycle >= f.due && f.options.MaxFrames > 0
}

// Capture keeps a frame of the last cycle added. states is [Grid.States] values of traces.State.
func Capture[S ~uint8](f *Film, states []S) {
	frame := Frame{Cycle: f.cycle, Increment: f.increment, Blocks: f.newBlocks()}
	blocks := func(row int) []Look { return frame.Blocks[row*f.Columns : (row+1)*f.Columns] }
	cells := func(from, to int) []S { return states[from*f.Width : to*f.Width] }
	var compute, io stateCounts
	shrink(f.Grid, blocks(0), cells(0, 1), &io)
	if f.Binned() {
		for row := range f.Rows {
			shrink(f.Grid, blocks(1+row), cells(1+row*f.BlockHeight, 1+min((row+1)*f.BlockHeight, f.Height)), &compute)
		}
	} else {
		shrink(f.Grid, frame.Blocks[f.Columns:][:f.Cells()], cells(1, 1+f.Height), &compute)
	}
	shrink(f.Grid, blocks(f.Rows+1), cells(f.Height+1, f.Height+2), &io)
	if f.WestEast {
		column := Grid{Width: f.Height, BlockWidth: f.BlockHeight} // as if it were a row
		for side := range 2 {
			shrink(column, frame.Blocks[f.Columns*(f.Rows+2)+side*f.Rows:][:f.Rows], states[f.Width*(f.Height+2)+side*f.Height:][:f.Height], &io)
		}
	}

	frame.Counts[Idle] = f.Cells()
	for state := uint8(1); int(state) < len(compute); state++ {
		count := int(compute[state])
		frame.Counts[lookOf(state)] += count
		frame.Counts[Idle] -= count
		if Look(state)&Both != 0 {
			frame.Active += count
		}
	}
	for f.Frames = append(f.Frames, frame); len(f.Frames) > f.mostFrames(); {
		f.doubleStride()
	}
	f.due = f.slotEnd(f.Frames[len(f.Frames)-1].Cycle)
}

func (f *Film) mostFrames() int {
	const whileTooFine = 128
	if f.options.Stride < f.options.FewestCycles/int64(f.options.MaxFrames) {
		return min(whileTooFine, f.options.MaxFrames)
	}
	return f.options.MaxFrames
}

// slotEnd returns the first multiple of the stride, counted from From, that is after cycle.
func (f *Film) slotEnd(cycle int64) int64 {
	start := cycle - (cycle-f.options.From)%f.options.Stride
	return start + min(f.options.Stride, math.MaxInt64-start)
}

func (f *Film) doubleStride() {
	f.options.Stride *= 2
	kept := f.Frames[:1]
	for _, frame := range f.Frames[1:] {
		if frame.Cycle >= f.slotEnd(kept[len(kept)-1].Cycle) {
			kept = append(kept, frame)
		} else {
			f.spare = append(f.spare, frame.Blocks)
		}
	}
	f.Frames = kept
}

func (f *Film) newBlocks() []Look {
	if len(f.spare) == 0 {
		return make([]Look, f.Blocks())
	}
	blocks := f.spare[len(f.spare)-1]
	f.spare = f.spare[:len(f.spare)-1]
	return blocks
}
