package traces_test

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/traces"
)

// In the sample, the west IO cell of the middle row has sent the first of its two edges.
func TestFormat2StillOpens(t *testing.T) {
	file, err := os.ReadFile("testdata/format2.trace")
	if err != nil {
		t.Fatal(err)
	}
	trace, err := traces.NewReader(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	if want := (traces.Header{Width: 5, Height: 3, Title: "bfs on g", Sides: configs.AllSides, DieWidth: 2}); trace.Header() != want {
		t.Errorf("got %+v, want %+v", trace.Header(), want)
	}
	first, err := trace.Next()
	if want := []traces.State{0, traces.Computing, 0, 0, 0, 0}; err != nil || !slices.Equal(first.States[5*5:], want) {
		t.Errorf("got %v, %v; want the states to end in %v", first.States, err, want)
	}
}

func TestOnlyAChipThatNeedsItGetsFormat2(t *testing.T) {
	for header, format := range map[traces.Header]byte{
		{Width: 3, Height: 2}:                          1,
		{Width: 3, Height: 2, Sides: configs.North}:    2,
		{Width: 3, Height: 2, Sides: configs.AllSides}: 2,
		{Width: 3, Height: 2, DieHeight: 1}:            2,
	} {
		var file bytes.Buffer
		w, err := traces.NewWriter(&file, header, 1)
		if err != nil {
			t.Fatal(err)
		}
		var written []traces.State
		w.Record(0, func(states []traces.State) {
			states[len(states)-1] = traces.Congested
			written = slices.Clone(states)
		})
		if err := w.Close(); err != nil || file.Bytes()[len("CCATRACE")] != format {
			t.Fatalf("%+v: got %q, %v; want format %d", header, file.Bytes(), err, format)
		}
		r, err := traces.NewReader(&file)
		if err != nil {
			t.Fatal(err)
		}
		if sample, err := r.Next(); err != nil || r.Header() != header || !slices.Equal(sample.States, written) {
			t.Errorf("%+v: got %+v, %+v, %v", header, r.Header(), sample, err)
		}
	}
}
