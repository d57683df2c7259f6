package cell_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

func TestQueuesKeepTheirOrderAsThePoolGrows(t *testing.T) {
	bothWays(t, cell.Spec{MemoryBytes: 1 << 20}, func(t *testing.T, b *bench) {
		const messages = 3000
		var ran [2]int
		b.do(0, func(c *action.Context) {
			for i := range 2 * messages {
				b.post(c, 1+i%2, func(*action.Context) { want(t, "place in the queue", ran[i%2], i/2); ran[i%2]++ })
			}
		})
		for range 2 * messages {
			b.arrive(b.send(0)...)
		}
		for range messages {
			b.act(1, 2)
		}
		want(t, "actions run", ran, [2]int{messages, messages})
		want(t, "actions counted at cell 2", b.State(2).Ran(), messages)
	})
}

func TestAPruneDropsADiffusionOrMovesItToTheBack(t *testing.T) {
	bothWays(t, cell.Spec{}, func(t *testing.T, b *bench) {
		var emitted string
		emit := func(c *action.Context, name rune) { c.Busy(10); emitted += string(name) }
		tested := action.NewDiffusion(b.registry, "tested", func(c *action.Context, name rune) bool { c.Busy(1); return name != 'b' }, emit)
		untested := action.NewDiffusion(b.registry, "untested", nil, emit)
		b.do(1, func(c *action.Context) {
			tested.Defer(c, 'a')
			tested.Defer(c, 'b')
			untested.Defer(c, 'c')
			tested.DeferIf(c, false, 'd')
			tested.Defer(c, 'e')
			untested.DeferIf(c, false, 'f')
		})
		want(t, "costs of the prunes", fmt.Sprint(b.prune(1), b.prune(1), b.prune(1), b.prune(1)), "[1] [1] [0] [0]")
		want(t, "diffusions left", b.State(1).Diffusions.Len(), 4)
		want(t, "costs of diffusing", fmt.Sprint(b.diffuse(1), b.diffuse(1), b.diffuse(1), b.diffuse(1)), "[11] [0] [11] [10]")
		want(t, "emitted", emitted, "eac")
	})
}

func TestAQueueTurnsOnceForEachPruneHoweverMany(t *testing.T) {
	bothWays(t, cell.Spec{}, func(t *testing.T, b *bench) {
		const names = "abcdefg"
		var emitted string
		untested := action.NewDiffusion(b.registry, "untested", nil, func(_ *action.Context, name rune) { emitted += string(name) })
		for _, prunes := range []int{0, 3, 254, 255, 256, 257, 1000} { // a quota is 255
			b.do(1, func(c *action.Context) {
				for _, name := range names {
					untested.Defer(c, name)
				}
			})
			for range prunes {
				b.prune(1)
			}
			b.do(1, func(c *action.Context) { untested.Defer(c, 'z') })
			for emitted = ""; b.State(1).Diffusions.Len() > 0; {
				b.diffuse(1)
			}
			front := prunes % len(names)
			want(t, fmt.Sprint("emitted after ", prunes), emitted, names[front:]+names[:front]+"z")
		}
	})
}

func TestAnActionFailsOnceHoweverManyPredicatesDo(t *testing.T) {
	bothWays(t, cell.Spec{}, func(t *testing.T, b *bench) {
		predicates := func(id int, first, second bool) cell.Message {
			return b.message(id, func(c *action.Context) { c.Predicate(first); c.Predicate(second) })
		}
		b.arriveAndAct(predicates(0, false, false), predicates(1, true, true), predicates(2, false, true), predicates(3, true, false))
		want(t, "counts", b.KindCounts(0), cell.KindCounts{Ran: 4, Failed: 3})
	})
}

func TestEachCellHasItsOwnGenerator(t *testing.T) {
	bothWays(t, cell.Spec{Seed: 9}, func(t *testing.T, b *bench) {
		for id := range cells {
			model := rand.NewPCG(9, uint64(id)+1)
			for range 2 {
				b.do(id, func(c *action.Context) { want(t, "number", c.Rand(), model.Uint64()) })
			}
		}
	})
}

func TestThePredictorIsATwoBitCounterForEachBranchAndCell(t *testing.T) {
	bothWays(t, cell.Spec{Predict: true, BranchPenalty: 3}, func(t *testing.T, b *bench) {
		branch, other := action.NewBranch(b.registry), action.NewBranch(b.registry)
		costs := func(id int, branch action.Branch, outcomes string) (costs string) {
			for _, outcome := range outcomes {
				costs += fmt.Sprint(b.do(id, func(c *action.Context) { branch.If(c, outcome == 'T') }))
			}
			return costs
		}
		// The counter before each is 0 0 1 2 3 3 3 2 1 0 0 1 2.
		want(t, "costs", costs(0, branch, "nTTTTTnnnnTTT"), "0330003300330")
		want(t, "another cell", costs(1, branch, "T"), "3")
		want(t, "another branch", costs(0, other, "T"), "3")
		want(t, "a loop of 4 rounds", b.do(2, func(c *action.Context) { branch.Loop(c, 4) }), 9)
		want(t, "a predicate", b.do(2, func(c *action.Context) { c.Predicate(true) }), 3)
		want(t, "totals", b.Totals(), cell.Totals{Branches: 21, BranchMisses: 12})
		b.Restart()
		want(t, "after a restart", costs(0, branch, "T"), "3")
	})
}

func TestTheFirstFaultIsOfTheEarliestCycleAndThenTheLowestCell(t *testing.T) {
	bothWays(t, cell.Spec{}, func(t *testing.T, b *bench) {
		ran := 0
		fail := func(*action.Context) { ran++; panic(errors.New("no")) }
		b.runner.BeginCycle(7)
		b.arriveAndAct(b.message(5, fail), b.message(3, fail), b.message(1, func(*action.Context) { ran++ }), b.message(4, fail))
		want(t, "steps taken in the cycle of the fault", ran, 4)
		b.runner.BeginCycle(8)
		b.do(0, fail)
		b.wantFault(`cell 3 at (0, 1), in "call": no`)
		want(t, "cycle", b.FirstFault().Cycle, 7)
		want(t, "actions counted up to the fault", b.KindCounts(0).Ran, 4)
	})
}

func TestAPanicInAPruneNamesTheDiffusion(t *testing.T) {
	bothWays(t, cell.Spec{}, func(t *testing.T, b *bench) {
		broken := action.NewDiffusion(b.registry, "broken", func(*action.Context, int) bool { panic("no") }, nil)
		for id := range 3 {
			b.do(id, func(c *action.Context) { broken.Defer(c, 0) })
		}
		b.prune(2, 1)
		b.wantFault(`cell 1 at (1, 0), in "broken": the handler panicked: no`)
	})
}
