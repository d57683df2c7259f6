package action_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

// observer has the chip keep each cell's counts.
type observer struct{}

func (observer) Observe(*sim.Chip, int64, int) {}

func TestAnObjectStartsWithItsStateAndItsAddressIsUsedAgainOnceFreed(t *testing.T) {
	for _, engine := range []sim.Engine{sim.Fast, sim.Reference} {
		chip, err := sim.New(configs.Default(), sim.Options{Engine: engine, Observer: observer{}})
		if err != nil {
			t.Fatal(err)
		}
		const bytes, initial = 10_000, 100
		r, home := chip.Registry(), chip.CellAddress(5)
		value, seen, made := action.NewField(r, initial), action.NewField[[]int](r, nil), action.NewField(r, action.Address(0))
		var create action.Action[int]
		last := action.New(r, "last", func(c *action.Context, held int) {
			if *seen.Of(c) = append(*seen.Of(c), held); held < initial+3 {
				create.Send(c, home, held-initial+1)
			}
		})
		free := action.New(r, "free", func(c *action.Context, _ struct{}) {
			last.Send(c, home, *value.Of(c))
			c.FreeObject(bytes)
		})
		create = action.New(r, "create", func(c *action.Context, added int) {
			object := c.NewObjectWith(bytes, func(c *action.Context) {
				*value.Of(c) += added
				free.Send(c, c.Self(), struct{}{})
			})
			if c.Self() != home || *value.Of(c) != initial || added > 1 && *made.Of(c) != object {
				t.Errorf("%s: after making %v, the step is at %v with the value %d", engine, object, c.Self(), *value.Of(c))
			}
			*made.Of(c) = object
		})
		if err := chip.Run(t.Context(), sim.Messages(create.Message(home, 1))); err != nil {
			t.Fatal(err)
		}
		if got := *seen.At(home); !slices.Equal(got, []int{101, 102, 103}) {
			t.Errorf("%s: the objects held %v", engine, got)
		}
		if peak := chip.CellCounts()[5].PeakMemoryBytes; chip.Objects() != 0 || peak < bytes || peak >= 2*bytes {
			t.Errorf("%s: %d objects are left, and the cell took %d bytes", engine, chip.Objects(), peak)
		}
	}
}

func TestFreeingWhatIsNoObjectEndsTheRun(t *testing.T) {
	for want, handler := range map[string]func(*action.Context){
		"a cell is no object": func(c *action.Context) { c.FreeObject(0) },
		"freed already": func(c *action.Context) {
			c.NewObjectWith(8, func(c *action.Context) {
				c.FreeObject(8)
				c.FreeObject(8)
			})
		},
	} {
		chip, err := sim.New(configs.Default(), sim.Options{})
		if err != nil {
			t.Fatal(err)
		}
		misuse := action.New(chip.Registry(), "misuse", func(c *action.Context, _ struct{}) { handler(c) })
		err = chip.Run(t.Context(), sim.Messages(misuse.Message(chip.CellAddress(0), struct{}{})))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
