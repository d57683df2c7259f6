package bfs_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Cycles: 757, Actions: 250}.Check(t, bfs.App())
	parity.Cost{Cycles: 808, Actions: 250}.Check(t, bfs.Branchless())
}
