package policies

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

func TestBalancedDealsInLineAndEvenly(t *testing.T) {
	for _, sides := range []configs.Sides{configs.North, configs.NorthSouth, configs.AllSides} {
		chip := chipOfSize(32, 24, 1)
		chip.Config.IO.Sides = sides
		dealer, err := newBalanced(chip)
		if err != nil {
			t.Fatal(err)
		}
		const messages = 50_000
		ioCells := chip.IOCells()
		deal := func() (dealt []int, steps int) {
			random := rand.New(rand.NewPCG(1, 0))
			dealt = make([]int, len(ioCells))
			for i := range messages {
				to := random.IntN(chip.Cells())
				number := dealer.Deal(i, messages, to)
				dx, dy := ioCells[number].X-chip.Point(to).X, ioCells[number].Y-chip.Point(to).Y
				if dx != 0 && dy != 0 {
					t.Fatalf("%s: IO cell %d is not in line with cell %d", sides, number, to)
				}
				dealt[number]++
				steps += max(dx+dy, -dx-dy)
			}
			return dealt, steps
		}
		dealt, steps := deal()
		if most := slices.Max(dealt); most*len(ioCells) > messages*3/2 {
			t.Errorf("%s: one of %d IO cells has %d of %d messages", sides, len(ioCells), most, messages)
		}
		if sides != configs.North && steps > 8*messages {
			t.Errorf("%s: messages go %d steps on average; from either end of a column it would be 12.5", sides, steps/messages)
		}
		if again, _ := deal(); !slices.Equal(dealt, again) {
			t.Errorf("%s: one batch changed how the next was dealt", sides)
		}
	}
}
