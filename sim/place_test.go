package sim

import (
	"math"
	"testing"

	"github.com/ccasim/ccasim/action"
)

func TestARefusedPlaceLeavesTheChipAsItWas(t *testing.T) {
	onEveryHost(t, func(t *testing.T, options Options) {
		options.Observer = &history{}
		chip, untouched := newChip(t, options, "chip.memory_kib=1"), newChip(t, options, "chip.memory_kib=1")
		for _, c := range []struct {
			cell, bytes int
			want        string
		}{
			{3, 1025, "cell 3 at (3, 0) is out of memory"},
			{3, math.MaxInt, "out of memory"},
			{3, -1, "an object cannot have -1 bytes"},
			{3, math.MinInt, "an object cannot have"},
			{16, 1, "there is no cell 16: the chip's ids run from 0 to 15"},
			{-1, 1, "there is no cell -1"},
			{math.MinInt + 3, 1, "there is no cell"},
		} {
			_, err := chip.Place(c.cell, c.bytes)
			wantError(t, err, c.want)
		}
		if chip.Objects() != 0 || chip.CellCounts()[3] != (CellCounts{}) {
			t.Errorf("%d objects, and %+v", chip.Objects(), chip.CellCounts()[3])
		}
		want, _ := untouched.Place(3, 1024)
		if got, err := chip.Place(3, 1024); got != want || err != nil {
			t.Errorf("filling the cell gave %v, %v; want the address %v", got, err, want)
		}
		_, err := chip.Place(3, math.MaxInt)
		wantError(t, err, "out of memory")
		wantError(t, panicOf(func() { chip.CellAddress(16) }), "there is no cell 16")
		wantError(t, panicOf(func() { chip.CellOf(0) }), "no object has that address")
	})
}

func TestAHandlerCannotEscapeTheMemoryLimit(t *testing.T) {
	onEveryHost(t, func(t *testing.T, options Options) {
		for want, mistake := range map[string]func(*action.Context){
			"Reserve(-101) would give back more than the 100 bytes": func(c *action.Context) { c.NewObject(100); c.Reserve(-101) },
			"Reserve(-32) would give back more than the 0 bytes":    func(c *action.Context) { new(action.Waitlist[int]).Park(c, 1); c.Reserve(-32) },
			"would give back more":                                  func(c *action.Context) { c.Reserve(math.MinInt) },
			"an object cannot have -8 bytes":                        func(c *action.Context) { c.NewObject(-8) },
			"out of memory":                                         func(c *action.Context) { c.NewObject(math.MaxInt); c.Reserve(math.MaxInt); c.Reserve(2) },
		} {
			wantError(t, runHandler(t, newChip(t, options), mistake), "cell 6 at (2, 1)", want)
		}
		if err := runHandler(t, newChip(t, options), func(c *action.Context) { c.NewObject(100); c.Reserve(-100) }); err != nil {
			t.Error(err)
		}
	})
}
