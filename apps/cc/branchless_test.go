package cc_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/cc"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestBranchlessOnRandomChips(t *testing.T) { parity.Property(t, cc.Branchless(), 60) }

func TestBranchlessTradesMissesForWrites(t *testing.T) {
	c := parity.Open(t, "rmat:scale=7", graph.Options{})
	c.Options.Config.Chip.Width, c.Options.Config.Chip.Height = 4, 4
	c.Options.Config.Core.BranchPredictor = true
	_, branching := c.Run(t, cc.App())
	_, branchless := c.Run(t, cc.Branchless())

	if visits := branchless.Kinds["visit"]; visits.Worked != visits.Actions {
		t.Errorf("%d of %d branchless visits stored, want all", visits.Worked, visits.Actions)
	}
	if with, without := branching.Total, branchless.Total; without.BranchMisses >= with.BranchMisses || without.ActionsWorked <= with.ActionsWorked {
		t.Errorf("want fewer misses and more writes than %+v, got %+v", with.Counts, without.Counts)
	}
}

// On one cell nothing overlaps, and on two vertices nothing can be reordered.
func TestBranchlessPaysACycleForEachVisitThatWouldFail(t *testing.T) {
	stream, err := graph.New("pair", 2, [][]graph.Edge{{{From: 0, To: 1}}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	c := parity.Case{Stream: stream}
	c.Options.Config = configs.Default()
	c.Options.Config.Chip.Width, c.Options.Config.Chip.Height = 1, 1
	c.Options.Config.Core.BranchPredictor = true
	_, branching := c.Run(t, cc.App())
	_, branchless := c.Run(t, cc.Branchless())

	visits := branching.Kinds["visit"]
	failed := visits.Actions - visits.Worked
	if more := branchless.Total.Cycles - branching.Total.Cycles; failed == 0 || more != failed {
		t.Errorf("%d more cycles for %d failed visits", more, failed)
	}
	if fewer := branching.Total.Branches - branchless.Total.Branches; fewer != visits.Actions {
		t.Errorf("%d fewer branches for %d visits", fewer, visits.Actions)
	}
}
