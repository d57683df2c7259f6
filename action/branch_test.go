package action_test

import (
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

// branchBench is a chip of two cells whose code has two branches.
type branchBench struct {
	t          *testing.T
	chip       *sim.Chip
	loop       action.Action[int]
	first      action.Action[bool] // the branch that loop uses
	second     action.Action[bool]
	predicated action.Action[bool]
	deferring  action.Action[bool]
}

func newBranchBench(t *testing.T, predictor bool, penalty int) *branchBench {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 2, 1
	config.Core.BranchPredictor, config.Core.BranchPenalty = predictor, penalty
	chip, err := sim.New(config, sim.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := chip.Registry()
	first, second := action.NewBranch(r), action.NewBranch(r)
	tested := action.NewDiffusion(r, "tested", func(_ *action.Context, wanted bool) bool { return wanted }, func(*action.Context, bool) {})
	return &branchBench{
		t: t, chip: chip,
		loop:       action.New(r, "loop", first.Loop),
		first:      action.New(r, "first", func(c *action.Context, taken bool) { first.If(c, taken) }),
		second:     action.New(r, "second", func(c *action.Context, taken bool) { second.If(c, taken) }),
		predicated: action.New(r, "predicated", func(c *action.Context, holds bool) { c.Predicate(holds) }),
		deferring:  action.New(r, "deferring", tested.Defer),
	}
}

// runBranches runs an action on a cell with each payload in turn, and returns what that counted.
func runBranches[T any](b *branchBench, cell int, a action.Action[T], payloads ...T) sim.Counts {
	before := b.chip.Counts()
	for _, payload := range payloads {
		if err := b.chip.Run(b.t.Context(), sim.Messages(a.Message(b.chip.CellAddress(cell), payload))); err != nil {
			b.t.Fatal(err)
		}
	}
	return b.chip.Counts().Sub(before)
}

// withCounter returns a bench on which cell 0's counter for the loop has the given value.
func withCounter(t *testing.T, counter int) *branchBench {
	b := newBranchBench(t, true, 0)
	for range counter {
		runBranches(b, 0, b.first, true)
	}
	return b
}

func TestLoopMissesOneToThreeTimesAndLeavesTheCounterAtTwo(t *testing.T) {
	for counter, misses := range []int64{3, 2, 1, 1} {
		for _, rounds := range []int{3, 4, 25, 1000} {
			b := withCounter(t, counter)
			if got := runBranches(b, 0, b.loop, rounds); got.Branches != int64(rounds)+1 || got.BranchMisses != misses {
				t.Errorf("%d rounds from counter %d: %d branches and %d misses, want %d and %d",
					rounds, counter, got.Branches, got.BranchMisses, rounds+1, misses)
			}
			// Branches not taken miss twice from 3, once from 2, and never from below.
			if got := runBranches(b, 0, b.first, false, false, false); got.BranchMisses != 1 {
				t.Errorf("%d rounds from counter %d did not leave it at 2", rounds, counter)
			}
		}
	}
}

func TestKRunsOfALoopMissAtMostKPlusTwoTimes(t *testing.T) {
	for counter := range 4 {
		b, misses := withCounter(t, counter), int64(0)
		for k := int64(1); k <= 20; k++ {
			misses += runBranches(b, 0, b.loop, int(3+k*7%11)).BranchMisses
			if misses < k || misses > k+2 || counter == 0 && misses != k+2 {
				t.Fatalf("%d runs from counter %d missed %d times", k, counter, misses)
			}
		}
	}
}

func TestAlternatingBranchCanMissEveryTime(t *testing.T) {
	b := withCounter(t, 1)
	if got := runBranches(b, 0, b.first, true, false, true, false, true, false); got.BranchMisses != 6 {
		t.Errorf("%d misses, want 6", got.BranchMisses)
	}
}

func TestEachCellAndBranchHasItsOwnCounter(t *testing.T) {
	b := withCounter(t, 3)
	for name, got := range map[string]sim.Counts{
		"another cell":       runBranches(b, 1, b.first, true, true, true),
		"another branch":     runBranches(b, 0, b.second, true, true, true),
		"a predicate":        runBranches(b, 0, b.predicated, true, true, true),
		"a diffusion's test": runBranches(b, 0, b.deferring, true, true, true),
	} {
		if got.Branches != 3 || got.BranchMisses != 2 {
			t.Errorf("%s: %d branches and %d misses, want 3 and the 2 of a new counter", name, got.Branches, got.BranchMisses)
		}
	}
}

func TestOnlyAMissCostsThePenalty(t *testing.T) {
	run := func(predictor bool, penalty int) sim.Counts {
		b := newBranchBench(t, predictor, penalty)
		return runBranches(b, 0, b.loop, 10, 10)
	}
	off, free, costly := run(false, 0), run(true, 0), run(true, 7)
	if off.Branches != 0 || off.BranchMisses != 0 {
		t.Errorf("without the predictor: %+v", off)
	}
	if free.Cycles != off.Cycles || costly.Cycles != off.Cycles+4*7 {
		t.Errorf("%d cycles without the predictor, %d at no penalty, and %d for 4 misses of 7", off.Cycles, free.Cycles, costly.Cycles)
	}
}
