package animation

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/draw"
	"image/gif"
	"io"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/output/film"
)

// filled has cycles in which every cell has the look cycle mod 5.
func filled(width, height int, cycles int64, title string, options Options) *Animation {
	a := New(width, height, film.Layout{}, title, options)
	for cycle := range cycles {
		if a.Film.AddCycle(cycle, int(cycle)%(width*height+1), cycle/4) {
			film.Capture(a.Film, bytes.Repeat([]byte{byte(cycle % film.Looks)}, width*(height+2)))
		}
	}
	return a
}

func sceneOf(t *testing.T, a *Animation) *scene {
	t.Helper()
	s, err := newScene(a.Film, a.title, a.options.Size)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestADecoderSeesWhatWasDrawn(t *testing.T) {
	a := filled(5, 3, 11, "title", Options{Size: 481})
	var file bytes.Buffer
	if err := a.WriteGIF(t.Context(), &file); err != nil {
		t.Fatal(err)
	}
	decoded, err := gif.DecodeAll(&file)
	if err != nil || len(decoded.Image) != 11 || decoded.LoopCount != 0 || decoded.Delay[10] != lastFrameDelay {
		t.Fatalf("got %+v, %v", decoded, err)
	}
	s := sceneOf(t, a)
	got, want := image.NewRGBA(s.Rect), image.NewRGBA(s.Rect)
	for i, frame := range a.Film.Frames {
		s.draw(frame)
		draw.Draw(want, s.Rect, s.Paletted, image.Point{}, draw.Src)
		draw.Draw(got, s.Rect, decoded.Image[i], image.Point{}, draw.Over)
		if !bytes.Equal(got.Pix, want.Pix) {
			t.Errorf("frame %d differs", i)
		}
		if corner := s.chip.block(4, 4).Min; got.At(corner.X, corner.Y) != film.Look(i%film.Looks).OfIO().Color() {
			t.Errorf("frame %d: the last IO cell is %v", i, got.At(corner.X, corner.Y))
		}
	}
}

func TestEveryChipFitsItsPlace(t *testing.T) {
	sides := []int{1, 2, 7, 32, 107, 108, 215, 216, 217, 256, 1024, 4096}
	for _, size := range []int{minSize, 777, DefaultSize, maxSize} {
		c := newCanvas(size)
		place := c.box(chipLeft, chipTop, chipLeft+chipSide, chipTop+chipSide).Inset(-1)
		for _, width := range sides {
			for _, height := range sides {
				grid := film.NewGrid(width, height, maxBlocks(size))
				for _, grid.WestEast = range []bool{false, true} {
					view := newChipView(c, grid)
					last := view.nth(grid.Blocks() - 1)
					if !view.bounds.In(place) || last.Empty() || !last.In(view.bounds) {
						t.Errorf("%+v at %d pixels takes %v of %v", grid, size, view.bounds, place)
					}
				}
			}
		}
	}
}

func TestIOCellsAndDiesAreDrawnWhereTheyAre(t *testing.T) {
	colorAt := func(layout film.Layout, where func(chipView) image.Point) uint8 {
		a := New(4, 2, layout, "", Options{Size: minSize})
		states := make([]byte, a.Film.States())
		states[len(states)-1] = byte(film.Congested)
		a.Film.AddCycle(0, 0, 0)
		film.Capture(a.Film, states)
		s := sceneOf(t, a)
		s.draw(a.Film.Frames[0])
		at := where(s.chip)
		return s.ColorIndexAt(at.X, at.Y)
	}
	block := func(column, row int) func(chipView) image.Point {
		return func(v chipView) image.Point { return v.block(column, row).Min.Add(image.Pt(2, 2)) }
	}
	border := func(v chipView) image.Point { return v.block(2, 1).Min.Add(image.Pt(-1, 5)) }
	const idle, congested = firstIOLook + uint8(film.IOIdle), firstIOLook + uint8(film.Throttled)
	for name, c := range map[string][2]uint8{
		"south":     {colorAt(film.Layout{}, block(3, 3)), congested},
		"no south":  {colorAt(film.Layout{NoSouth: true}, block(3, 3)), white},
		"east":      {colorAt(film.Layout{WestEast: true}, block(4, 2)), congested},
		"west":      {colorAt(film.Layout{WestEast: true}, block(-1, 2)), idle},
		"border":    {colorAt(film.Layout{DieWidth: 2}, border), black},
		"no border": {colorAt(film.Layout{}, border), white},
	} {
		if c[0] != c[1] {
			t.Errorf("%s has colour %d, want %d", name, c[0], c[1])
		}
	}
}

func TestALongTitleKeepsItsEnd(t *testing.T) {
	s := sceneOf(t, filled(1, 1, 1, "", Options{}))
	got := s.heading.fit("\n図"+strings.Repeat("long", 200)+" (generated stand-in)", 900)
	if !strings.HasPrefix(got, "??long") || !strings.HasSuffix(got, "(generated stand-in)") || s.heading.width(got) > 900 {
		t.Errorf("got %q", got)
	}
}

func TestDrawingCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := filled(2, 2, 20, "", Options{Size: minSize}).WriteGIF(ctx, io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
