// Package animation draws a film as a GIF: the chip with its IO cells, the cycle
// and increment, a legend, and the activation curve with a cursor.
package animation

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/ccasim/ccasim/internal/output/film"
)

const (
	// DefaultSize is the picture's width in pixels. Layout is stated at this size, and scaled.
	DefaultSize      = 960
	minSize, maxSize = 480, 3840

	defaultFrames = 400
	// A stride that the user chose is kept up to these limits.
	maxFrames, maxFilmBytes = 1 << 16, 1 << 28

	frameDelay, lastFrameDelay = 7, 150 // hundredths of a second
)

// Options choose what is shown. Zero is the default for each.
type Options struct {
	From, To int64 // the first and last cycle
	Stride   int64 // cycles between frames
	Size     int   // the width in pixels; the shape is 16:9
}

// Validate names the option at fault first, so that a caller can make that the name of a flag.
func (o Options) Validate() error {
	switch {
	case o.From < 0:
		return fmt.Errorf("from is %d; the first cycle is 0", o.From)
	case o.To != 0 && o.To < o.From:
		return fmt.Errorf("to is %d, before the first cycle to show, %d", o.To, o.From)
	case o.Stride < 0:
		return fmt.Errorf("stride is %d; it must be 1 or more", o.Stride)
	case o.Size != 0 && (o.Size < minSize || o.Size > maxSize):
		return fmt.Errorf("size is %d; it must be a width from %d to %d pixels", o.Size, minSize, maxSize)
	}
	return nil
}

// Animation is a film to be filled, and then written as a GIF.
type Animation struct {
	Film    *film.Film
	title   string
	options Options
}

// New prepares to animate a chip of width×height compute cells. The options must be valid.
func New(width, height int, layout film.Layout, title string, options Options) *Animation {
	if options.Size == 0 {
		options.Size = DefaultSize
	}
	grid := film.NewGrid(width, height, maxBlocks(options.Size))
	grid.Layout = layout
	frames := defaultFrames
	if options.Stride > 0 {
		frames = maxFrames
	}
	return &Animation{title: title, options: options, Film: film.New(grid, film.Options{
		From: options.From, To: options.To, Stride: max(options.Stride, 1),
		MaxFrames: min(frames, maxFilmBytes/grid.Blocks()),
		MaxSpans:  4 * options.Size,
	})}
}

// Check reports an animation that has nothing to show.
func (a *Animation) Check() error {
	switch {
	case len(a.Film.Frames) > 0:
		return nil
	case a.options.To > 0:
		return fmt.Errorf("nothing to animate: no cycle from %d to %d was recorded", a.options.From, a.options.To)
	case a.options.From > 0:
		return fmt.Errorf("nothing to animate: no cycle from %d on was recorded", a.options.From)
	}
	return errors.New("nothing to animate: no cycle was recorded")
}

// WriteGIF draws and compresses a few frames at a time, so memory does not grow with their number.
func (a *Animation) WriteGIF(ctx context.Context, w io.Writer) error {
	const batchSize = 8
	if err := a.Check(); err != nil {
		return err
	}
	scene, err := newScene(a.Film, a.title, a.options.Size)
	if err != nil {
		return err
	}
	if _, err := w.Write(gifHeader(scene.Rect.Size(), palette())); err != nil {
		return err
	}
	var encoders [batchSize]frameEncoder
	var shown []uint8
	for batch := range slices.Chunk(a.Film.Frames, batchSize) {
		var group errgroup.Group
		for i, frame := range batch {
			scene.draw(frame)
			encoders[i].load(scene.Paletted, shown, scene.chip.bounds)
			shown = append(shown[:0], scene.Pix...)
			delay := frameDelay
			if frame.Cycle == a.Film.Frames[len(a.Film.Frames)-1].Cycle {
				delay = lastFrameDelay
			}
			group.Go(func() error { return encoders[i].compress(scene.Rect.Size(), delay) })
		}
		if err := errors.Join(group.Wait(), ctx.Err()); err != nil {
			return err
		}
		for i := range batch {
			if _, err := w.Write(encoders[i].out); err != nil {
				return err
			}
		}
	}
	_, err = w.Write([]byte{gifTrailer})
	return err
}
