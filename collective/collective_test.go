package collective_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/collective"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// onEveryChip runs a test on chips of many shapes, with and without acks. The engines must agree on its counts.
func onEveryChip(t *testing.T, test func(t *testing.T, chip *sim.Chip)) {
	for _, shape := range [][2]int{{2, 2}, {2, 9}, {13, 2}, {3, 5}, {8, 8}, {17, 6}} {
		for _, acks := range []bool{false, true} {
			t.Run(fmt.Sprint(shape, acks), func(t *testing.T) {
				config := configs.Default()
				if config.Chip.Width, config.Chip.Height = shape[0], shape[1]; acks {
					config.Run.Termination = configs.Acks
				}
				var counts []sim.Counts
				for _, engine := range []sim.Engine{sim.Fast, sim.Reference} {
					chip, err := sim.New(config, sim.Options{Engine: engine})
					must(t, err)
					test(t, chip)
					counts = append(counts, chip.Counts())
				}
				if counts[0] != counts[1] {
					t.Errorf("the engines count %+v", counts)
				}
			})
		}
	}
}

// scatter places objects in random cells, so that some cells hold several and some none.
func scatter(t *testing.T, chip *sim.Chip, count int) (members []action.Address) {
	random := rand.New(rand.NewPCG(uint64(count), 0))
	for range count {
		member, err := chip.Place(random.IntN(chip.Config().Chip.Cells()), 8)
		must(t, err)
		members = append(members, member)
	}
	return members
}

// countdown registers rounds whose orders fall to 1, in which each member reports the order. The top keeps the totals.
func countdown(chip *sim.Chip, tree *collective.Tree) (rounds *collective.Rounds[int, int], totals *action.Field[[]int]) {
	totals = action.NewField[[]int](chip.Registry(), nil)
	rounds = collective.NewRounds(tree, collective.Spec[int, int]{
		Begin: action.New(chip.Registry(), "begin", func(c *action.Context, order int) {
			c.Busy(int(c.Rand() % 20))
			rounds.Report(c, order)
		}),
		Combine: func(a, b int) int { return a + b },
		End: func(c *action.Context, order, total int) {
			if *totals.Of(c) = append(*totals.Of(c), total); order > 1 {
				rounds.Start(c, order-1)
			}
		},
	})
	return rounds, totals
}

func TestTreesOfAnySizeRunTheirRoundsSideBySide(t *testing.T) {
	onEveryChip(t, func(t *testing.T, chip *sim.Chip) {
		sizes := []int{0, 1, 7, 150}
		var starts []action.Message
		var totals []*action.Field[[]int]
		for _, size := range sizes {
			rounds, kept := countdown(chip, collective.NewTree(chip, scatter(t, chip, size), 0))
			starts, totals = append(starts, rounds.Message(3)), append(totals, kept)
		}
		for range 2 {
			must(t, chip.Run(t.Context(), sim.Messages(starts...)))
		}
		for i, n := range sizes {
			if got := *totals[i].At(chip.CellAddress(0)); !slices.Equal(got, []int{3 * n, 2 * n, n, 3 * n, 2 * n, n}) {
				t.Errorf("%d members give the totals %v", n, got)
			}
		}
	})
}

func TestEachBroadcastReachesEachMemberOnce(t *testing.T) {
	onEveryChip(t, func(t *testing.T, chip *sim.Chip) {
		for _, size := range []int{0, 1, 40} {
			members, heard := scatter(t, chip, size), action.NewField(chip.Registry(), 0)
			tree := collective.NewTree(chip, members, 0)
			hear := action.New(chip.Registry(), "hear", func(c *action.Context, news int) { *heard.Of(c) += news })
			broadcast := collective.NewBroadcast(tree, "news", func(c *action.Context, news int) {
				for _, member := range tree.Members(c) {
					hear.Send(c, member, news)
				}
			})
			tell := action.New(chip.Registry(), "tell", broadcast.Send)
			farthest := chip.CellAddress(chip.Config().Chip.Cells() - 1)
			must(t, chip.Run(t.Context(), sim.Messages(broadcast.Message(1), broadcast.Message(10), tell.Message(farthest, 100))))
			for _, member := range members {
				if got := *heard.At(member); got != 111 {
					t.Fatalf("of %d members, one has heard %d", size, got)
				}
			}
		}
	})
}

// observer has the chip keep each cell's counts.
type observer struct{}

func (observer) Observe(*sim.Chip, int64, int) {}

func TestMembersAreChargedOnce(t *testing.T) {
	peak := func(memberBytes, order int) int64 {
		chip, err := sim.New(configs.Default(), sim.Options{Observer: observer{}})
		must(t, err)
		rounds, _ := countdown(chip, collective.NewTree(chip, []action.Address{chip.CellAddress(77)}, memberBytes))
		must(t, chip.Run(t.Context(), sim.Messages(rounds.Message(order))))
		return chip.CellCounts()[77].PeakMemoryBytes
	}
	if plain, charged := peak(0, 1), peak(1000, 5); plain == 0 || charged != plain+1000 {
		t.Errorf("the cell takes %d bytes, and %d with 1,000 for its member", plain, charged)
	}
}
