package relax_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Set: "vertex.rhizomes=3 vertex.rhizome_cutoff=2", Cycles: 790, Actions: 238}.Check(t, bfs.App())
	parity.Cost{Set: "vertex.rhizomes=3 vertex.rhizome_cutoff=2", Cycles: 858, Actions: 238}.Check(t, bfs.Branchless())
}
