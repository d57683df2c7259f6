package traces

import (
	"context"
	"errors"
	"io"

	"github.com/ccasim/ccasim/internal/output/animation"
	"github.com/ccasim/ccasim/internal/output/film"
)

// AnimationOptions choose what an animation shows. Zero is the default for each.
type AnimationOptions struct {
	From, To int64 // the first and last cycle; by default the whole trace
	Stride   int64 // cycles between frames; by default enough for at most 400 frames
	Size     int   // the width in pixels, from 480 to 3840; by default 960. The shape is 16:9.
}

// Animation is the frames chosen from a trace.
type Animation struct {
	chosen *animation.Animation
}

// Animate reads the rest of a trace and chooses frames from it. Where the trace
// did not keep a cycle that is due, the next one that it kept is shown.
func Animate(ctx context.Context, trace *Reader, options AnimationOptions) (*Animation, error) {
	if err := animation.Options(options).Validate(); err != nil {
		return nil, err
	}
	header := trace.Header()
	chosen := animation.New(header.Width, header.Height, header.layout(), header.Title, animation.Options(options))
	for ctx.Err() == nil {
		s, err := trace.Next()
		if errors.Is(err, io.EOF) || options.To > 0 && s.Cycle > options.To {
			if err := chosen.Check(); err != nil {
				return nil, err
			}
			return &Animation{chosen}, nil
		} else if err != nil {
			return nil, err
		}
		span := film.Span{
			First: s.Cycle - s.Cycles + 1, Cycles: s.Cycles,
			Low: int32(s.MinActive), High: int32(s.MaxActive), Sum: float64(s.ActiveCellCycles),
		}
		if chosen.Film.Add(span, s.Increment) && s.States != nil {
			film.Capture(chosen.Film, s.States)
		}
	}
	return nil, ctx.Err()
}

// Cycles returns the cycle that each frame shows. There is at least one.
func (a *Animation) Cycles() []int64 {
	cycles := make([]int64, len(a.chosen.Film.Frames))
	for i, frame := range a.chosen.Film.Frames {
		cycles[i] = frame.Cycle
	}
	return cycles
}

// WriteGIF draws the frames.
func (a *Animation) WriteGIF(ctx context.Context, w io.Writer) error {
	return a.chosen.WriteGIF(ctx, w)
}
