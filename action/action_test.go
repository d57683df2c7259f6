package action_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

func oneCell(t *testing.T) *sim.Chip {
	t.Helper()
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 1, 1
	chip, err := sim.New(config, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return chip
}

// runOnce runs a handler on the chip's first cell.
func runOnce(t *testing.T, chip *sim.Chip, handler func(c *action.Context)) {
	t.Helper()
	start := action.New(chip.Registry(), "start", func(c *action.Context, _ struct{}) { handler(c) })
	if err := chip.Run(t.Context(), sim.Messages(start.Message(chip.CellAddress(0), struct{}{}))); err != nil {
		t.Fatal(err)
	}
}

func panicOf(f func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	f()
	return ""
}

func refusal[T any](t *testing.T) string {
	return panicOf(func() { action.New(oneCell(t).Registry(), "x", func(*action.Context, T) {}) })
}

func TestAMessageIsOneFlitWithNoPointer(t *testing.T) {
	if size := unsafe.Sizeof(action.Message{}); size != 32 {
		t.Errorf("a message takes %d bytes", size)
	}
	for _, c := range [][2]string{
		{refusal[[3]float64](t), "<nil>"},
		{refusal[[25]byte](t), `"x" is too big for a flit: [25]uint8 takes 25 bytes, and a message carries 24`},
		{refusal[struct{ deep [1]*int }](t), "holds a *int, which could reach into another cell"},
		{refusal[string](t), "holds a string"},
		{refusal[[]int](t), "holds a []int"},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestDiffusionsRunInOrderUnlessUnwanted(t *testing.T) {
	chip := oneCell(t)
	var emitted []int
	emit := func(_ *action.Context, n int) { emitted = append(emitted, n) }
	even := action.NewDiffusion(chip.Registry(), "even", func(_ *action.Context, n int) bool { return n%2 == 0 }, emit)
	always := action.NewDiffusion(chip.Registry(), "always", nil, emit)
	runOnce(t, chip, func(c *action.Context) {
		even.Defer(c, 1)
		even.Defer(c, 2)
		always.Defer(c, 3)
		even.DeferIf(c, false, 4)
		always.DeferIf(c, true, 5)
	})
	// One cycle in the IO cell, one to act, and one for each diffusion.
	if !slices.Equal(emitted, []int{2, 3, 5}) || chip.Counts().Cycles != 7 {
		t.Errorf("emitted %v in %d cycles", emitted, chip.Counts().Cycles)
	}
}

func TestFieldsAndArraysBelongToObjects(t *testing.T) {
	chip := oneCell(t)
	number, pair := action.NewField(chip.Registry(), -1), action.NewArray[int](chip.Registry(), 2)
	fill := action.New(chip.Registry(), "fill", func(c *action.Context, n int) {
		*number.Of(c) += n
		pair.Of(c)[1] = n
	})
	var objects []action.Address
	for n := range 100 { // the rows grow several times
		runOnce(t, chip, func(c *action.Context) {
			objects = append(objects, c.NewObject(8))
			fill.Send(c, objects[n], n)
		})
	}
	for n, object := range objects {
		if *number.At(object) != n-1 || !slices.Equal(pair.At(object), []int{0, n}) {
			t.Fatalf("object %d holds %d and %v", n, *number.At(object), pair.At(object))
		}
	}
	number.Reset()
	pair.Reset()
	if *number.At(objects[9]) != -1 || pair.At(objects[9])[1] != 0 || chip.Objects() != 100 {
		t.Errorf("after a reset: %d and %v, of %d objects", *number.At(objects[9]), pair.At(objects[9]), chip.Objects())
	}
	if got := panicOf(func() { number.At(0) }); !strings.Contains(got, "no object has that address") {
		t.Errorf("got %q", got)
	}
}
