package traces

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// The synthetic run has an odd number of states, an increment every 20 cycles,
// and an empty increment after each of those.
func syntheticHeader() Header { return Header{Width: 5, Height: 3, Title: "synthetic µ"} }

func syntheticActive(cycle int64) int { return int(cycle * 7 % 16) }

func syntheticStates(cycle int64, states []State) {
	for i := range states {
		states[i] = State((cycle*cycle/3 + int64(i*i)) % 8)
	}
}

func writeSynthetic(w io.Writer, cycles, stride int64) (*Writer, error) {
	writer, err := NewWriter(w, syntheticHeader(), stride)
	for cycle := int64(0); err == nil && cycle < cycles; cycle++ {
		writer.Record(syntheticActive(cycle), func(states []State) { syntheticStates(cycle, states) })
		if cycle%20 == 19 {
			writer.EndIncrement()
			writer.EndIncrement()
		}
	}
	return writer, err
}

func synthetic(t testing.TB, cycles, stride int64) []byte {
	var file bytes.Buffer
	writer, err := writeSynthetic(&file, cycles, stride)
	if err != nil || writer.Close() != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// checkSynthetic compares every sample with the synthetic run.
func checkSynthetic(t *testing.T, file []byte) (cycles int64, kept []int64, cutShort bool) {
	t.Helper()
	reader, err := NewReader(bytes.NewReader(file))
	if err != nil || reader.Header() != syntheticHeader() {
		t.Fatalf("got %+v, %v", reader, err)
	}
	for {
		got, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return cycles, kept, reader.CutShort()
		} else if err != nil {
			t.Fatal(err)
		}
		want := Sample{Cycle: cycles + got.Cycles - 1, Cycles: got.Cycles, Increment: cycles / 20 * 2, MinActive: 99}
		for ; cycles <= want.Cycle; cycles++ {
			active := syntheticActive(cycles)
			want.MinActive, want.MaxActive = min(want.MinActive, active), max(want.MaxActive, active)
			want.ActiveCellCycles += int64(active)
		}
		if got.States != nil {
			kept, want.States = append(kept, got.Cycle), make([]State, 25)
			syntheticStates(got.Cycle, want.States)
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
}

func TestFormat1StillOpens(t *testing.T) {
	file, err := os.ReadFile("testdata/format1.trace")
	if err != nil {
		t.Fatal(err)
	}
	if cycles, kept, cut := checkSynthetic(t, file); cycles != 50 || len(kept) != 17 || cut {
		t.Errorf("%d cycles, kept %v, cut short %v", cycles, kept, cut)
	}
}

func TestEveryCycleCanBeKept(t *testing.T) {
	if cycles, kept, cut := checkSynthetic(t, synthetic(t, 5000, 1)); cycles != 5000 || len(kept) != 5000 || cut {
		t.Errorf("%d cycles, %d kept, cut short %v", cycles, len(kept), cut)
	}
}

func TestALongRunIsSampledEvenly(t *testing.T) {
	cycles, kept, _ := checkSynthetic(t, synthetic(t, 100_000, 0))
	if cycles != 100_000 || len(kept) > 5000 || kept[1023] != 1023 {
		t.Errorf("%d cycles, %d kept", cycles, len(kept))
	}
	for cycle := int64(0); cycle < cycles; cycle += 128 {
		if _, found := slices.BinarySearch(kept, cycle); !found {
			t.Fatalf("cycle %d was not kept", cycle)
		}
	}
}

func TestATraceCutAnywhereOpensAsFarAsItGoes(t *testing.T) {
	var header bytes.Buffer
	if _, err := writeSynthetic(&header, 0, 1); err != nil {
		t.Fatal(err)
	}
	file, reached := synthetic(t, 100, 1), int64(0)
	for length := header.Len(); length < len(file); length++ {
		cycles, _, cut := checkSynthetic(t, file[:length])
		if !cut || cycles < reached {
			t.Fatalf("%d bytes: %d cycles after %d, cut short %v", length, cycles, reached, cut)
		}
		reached = cycles
	}
	if reached != 100 {
		t.Errorf("all but the last byte gave %d cycles", reached)
	}
}

func TestAKilledRunLosesLittle(t *testing.T) {
	var file bytes.Buffer
	if _, err := writeSynthetic(&file, 50_000, 0); err != nil {
		t.Fatal(err)
	}
	if cycles, _, cut := checkSynthetic(t, file.Bytes()); !cut || cycles < 50_000-flushCycles {
		t.Errorf("%d cycles, cut short %v", cycles, cut)
	}
}

type fullDisk struct{ room int }

func (d *fullDisk) Write(b []byte) (int, error) {
	if d.room -= len(b); d.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(b), nil
}

func TestCloseReportsAnEarlierFailure(t *testing.T) {
	writer, err := writeSynthetic(&fullDisk{room: 200}, 20_000, 1)
	if err != nil || !errors.Is(writer.Close(), io.ErrShortWrite) {
		t.Errorf("got %v, then %v", err, writer.Close())
	}
}

func TestALongTitleKeepsItsEnd(t *testing.T) {
	var file bytes.Buffer
	if _, err := NewWriter(&file, Header{Width: 1, Height: 1, Title: strings.Repeat("µ", 900) + " (stand-in)"}, 0); err != nil {
		t.Fatal(err)
	}
	if reader, err := NewReader(&file); err != nil || !strings.HasSuffix(reader.Header().Title, "µ (stand-in)") {
		t.Errorf("got %+v, %v", reader, err)
	}
}

// wrap makes a trace of an uncompressed body.
func wrap(body []byte) []byte {
	file := bytes.NewBufferString(magic + "\x01")
	compressor, _ := gzip.NewWriterLevel(file, gzip.NoCompression)
	_, _ = compressor.Write(body)
	_ = compressor.Close()
	return file.Bytes()
}

func animate(file []byte, options AnimationOptions) (*Animation, error) {
	reader, err := NewReader(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	return Animate(context.Background(), reader, options)
}

func TestDamageIsNamed(t *testing.T) {
	flipped := wrap([]byte{1, 1, 0, frameRecord, 0, 1, 0, 0, 0, 0, 0, endRecord})
	flipped[len(flipped)-5] ^= 1
	for want, file := range map[string][]byte{
		"not a ccasim trace":       []byte("1\t2\n3\t4\n5\t6\n"),
		"has format 3":             []byte(magic + "\x03"),
		"ends within its header":   []byte(magic + "\x01"),
		"the width is 0":           wrap([]byte{0, 1, 0}),
		"cannot have 4096×4096":    wrap(appendNumbers(nil, 4096, 4096, 0)),
		"the title's length":       wrap(appendNumbers(nil, 1, 1, 1<<40)),
		"the kind of record is 9":  wrap([]byte{1, 1, 0, 9}),
		"active cells is 2":        wrap([]byte{1, 1, 0, spanRecord, 0, 1, 0, 2, 0}),
		"data follows its end":     wrap([]byte{1, 1, 0, endRecord, 7}),
		"after 1 cycles: gzip: in": flipped,
		"no cycle was recorded":    synthetic(t, 0, 0),
	} {
		if _, err := animate(file, AnimationOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnimateTakesTheNextCycleKept(t *testing.T) {
	animation, err := animate(synthetic(t, 100, 10), AnimationOptions{From: 5, To: 75, Stride: 24})
	if want := []int64{10, 30, 60}; err != nil || !slices.Equal(animation.Cycles(), want) {
		t.Errorf("got %v, %v; want %v", animation, err, want)
	}
}

// FuzzReader takes its input both as a file and as the body of one, to get past the compression.
func FuzzReader(f *testing.F) {
	f.Add(synthetic(f, 4, 3), int64(0))
	f.Add([]byte{1, 1, 1, 'a', frameRecord, 0, 1, 1, 1, 1, 0x10, 0, spanRecord, 2, 9, 0, 1, 4, endRecord}, int64(0))
	f.Add(appendNumbers(nil, 1, 1, 0, frameRecord, maxCycles, maxCycles, 0, 1, 5, 0, 0), int64(7))
	f.Fuzz(func(t *testing.T, input []byte, from int64) {
		for _, file := range [][]byte{input, wrap(input)} {
			animation, err := animate(file, AnimationOptions{From: from, Size: 480})
			if err != nil {
				continue
			}
			if cycles := animation.Cycles(); len(cycles) > 400 || !slices.IsSorted(cycles) || cycles[0] < from {
				t.Errorf("frames at %v", cycles)
			}
			if err := animation.WriteGIF(t.Context(), io.Discard); err != nil {
				t.Error(err)
			}
		}
	})
}
