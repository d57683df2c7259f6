package bfs

import (
	"testing"

	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

func TestBranchlessOnRandomChips(t *testing.T) { parity.Property(t, Branchless(), 60) }

// The two forms can be compared only if the visit is all that differs.
func TestBranchlessDiffersOnlyInItsVisit(t *testing.T) {
	branching := App()
	branching.New = func(job *streaming.Job) (*streaming.Program, error) { return newRelaxation(job, false) }
	for _, c := range parity.Random(t, App(), 30) {
		c.Options.Config.Core.BranchPredictor, c.Options.Config.Core.BranchPenalty = true, 3
		_, want := c.Run(t, App())
		if _, got := c.Run(t, branching); got.Total != want.Total {
			t.Fatalf("%v: got %+v, want %+v", c, got.Total, want.Total)
		}
	}
}
