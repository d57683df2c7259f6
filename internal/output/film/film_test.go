package film

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

// record films a 2×1 chip whose first cell communicates on odd cycles, with an increment every 10.
func record(cycles int64, options Options) *Film {
	f := New(NewGrid(2, 1, 8), options)
	for cycle := range cycles {
		if f.AddCycle(cycle, int(cycle%2), cycle/10) {
			Capture(f, []uint8{0, 0, uint8(cycle % 2), 0, 0, 0})
		}
	}
	return f
}

func TestALongRunStaysBoundedAndEven(t *testing.T) {
	f := record(1_000_000, Options{Stride: 3, MaxFrames: 100, MaxSpans: 500})
	if len(f.Frames) <= 50 || len(f.Frames) > 100 || len(f.Spans) > 500 || len(f.Starts) != 0 {
		t.Fatalf("%d frames, %d spans, %d starts", len(f.Frames), len(f.Spans), len(f.Starts))
	}
	for i, frame := range f.Frames {
		if frame.Cycle != int64(i)*f.Stride() || frame.Increment != frame.Cycle/10 {
			t.Fatalf("frame %d is %+v at stride %d", i, frame, f.Stride())
		}
	}
	for _, curve := range []*Curve{&f.Curve, f.Reduced(7)} {
		next, sum := int64(0), 0.0
		for _, span := range curve.Spans {
			if span.First != next || span.Low != 0 || span.High != 1 {
				t.Fatalf("span %+v, want one from cycle %d with both extremes", span, next)
			}
			next, sum = span.Last()+1, sum+span.Sum
		}
		if next != 1_000_000 || sum != 500_000 {
			t.Errorf("the curve has %d cycles and a sum of %g", next, sum)
		}
	}
}

func TestKnowingALeastLengthChangesOnlyARunThatIsCutShort(t *testing.T) {
	const frames = 300
	for _, cycles := range []int64{1, frames, 4 * frames, 4*frames + 1, 5*frames - 1, 5 * frames, 50_000} {
		want := record(cycles, Options{Stride: 1, MaxFrames: frames, MaxSpans: 2})
		got := record(cycles, Options{Stride: 1, MaxFrames: frames, MaxSpans: 2, FewestCycles: cycles})
		if !reflect.DeepEqual(got.Frames, want.Frames) {
			t.Errorf("%d cycles: %d frames at stride %d, want %d at %d", cycles, len(got.Frames), got.Stride(), len(want.Frames), want.Stride())
		}
	}
	if cut := record(1000, Options{Stride: 1, MaxFrames: frames, MaxSpans: 2, FewestCycles: 50_000}); len(cut.Frames) != 125 {
		t.Errorf("a run that was cut short has %d frames, want every eighth cycle's", len(cut.Frames))
	}
}

func TestRangeAndStride(t *testing.T) {
	f := record(100, Options{From: 15, To: 36, Stride: 7, MaxFrames: 100, MaxSpans: 100})
	var cycles []int64
	for _, frame := range f.Frames {
		cycles = append(cycles, frame.Cycle)
		if frame.Blocks[2] != Look(frame.Cycle%2) {
			t.Errorf("cycle %d shows %v", frame.Cycle, frame.Blocks)
		}
	}
	first, last := f.Range()
	if !slices.Equal(cycles, []int64{15, 22, 29, 36}) || first != 15 || last != 36 ||
		!slices.Equal(f.Starts, []Start{{20, 2}, {30, 3}}) {
		t.Errorf("frames at %v, curve from %d to %d, starts %v", cycles, first, last, f.Starts)
	}
	if f = record(100, Options{From: 5, Stride: math.MaxInt64, MaxFrames: 2, MaxSpans: 2}); len(f.Frames) != 1 {
		t.Errorf("the longest stride gave %d frames", len(f.Frames))
	}
}

func TestTheAxisOfAQuietChipIsLower(t *testing.T) {
	for active, want := range map[int]float64{0: 100, 3: 0.05, 700: 10, 2100: 100} {
		f := New(NewGrid(100, 100, 8), Options{Stride: 1, MaxSpans: 2})
		if f.AddCycle(0, active, 0); f.Ceiling() != want {
			t.Errorf("%d active: got %g%%, want %g%%", active, f.Ceiling(), want)
		}
	}
}

func TestABlockShowsItsCommonestActivity(t *testing.T) {
	f := New(NewGrid(5, 3, 2), Options{Stride: 1, MaxFrames: 2, MaxSpans: 2})
	f.AddCycle(0, 5, 0)
	Capture(f, []uint8{
		0, 0, 0, 0, 2,
		1, 2, 2, 0, 0,
		0, 0, 0, 0, 0,
		0, 0, 4, 7, 5,
		3, 0, 0, 0, 0,
	})
	frame := f.Frames[0]
	want := []Look{Idle, Computing, Computing, Idle, Congested, Congested, Both, Idle}
	if !slices.Equal(frame.Blocks, want) || frame.Active != 5 || frame.Counts != [Looks]int{9, 1, 2, 0, 3} {
		t.Errorf("got %+v", frame)
	}
}

// The matrices approximate full dichromacy on linear RGB.
func TestLooksDifferForColourBlindViewers(t *testing.T) {
	for name, matrix := range map[string][3][3]float64{
		"protanopia":   {{0.112, 0.888, 0}, {0.112, 0.888, 0}, {0.004, -0.004, 1}},
		"deuteranopia": {{0.293, 0.707, 0}, {0.293, 0.707, 0}, {-0.022, 0.022, 1}},
	} {
		seen := func(look Look, channel int) float64 {
			c, sum := look.Color(), 0.0
			for i, value := range []uint8{c.R, c.G, c.B} {
				sum += matrix[channel][i] * math.Pow(float64(value)/255, 2.2)
			}
			return math.Pow(max(sum, 0), 1/2.2)
		}
		for a := range Look(Looks) {
			for b := range a {
				distance := math.Hypot(math.Hypot(seen(a, 0)-seen(b, 0), seen(a, 1)-seen(b, 1)), seen(a, 2)-seen(b, 2))
				if distance < 0.25 {
					t.Errorf("%s: %v and %v are %.2f apart", name, a, b, distance)
				}
			}
		}
	}
}

func TestAWideRowIsCountedInFull(t *testing.T) {
	const width = 600 // more cells in one state than a byte can count
	f := New(NewGrid(width, 1, width), Options{Stride: 1, MaxFrames: 2, MaxSpans: 2})
	states := slices.Repeat([]uint8{uint8(Computing)}, 3*width)
	states[width] = uint8(Idle)
	f.AddCycle(0, width-1, 0)
	Capture(f, states)
	if frame := f.Frames[0]; frame.Active != width-1 || frame.Counts[Computing] != width-1 || frame.Counts[Idle] != 1 {
		t.Errorf("%d cells are active, and the looks count %v", frame.Active, frame.Counts)
	}
}
