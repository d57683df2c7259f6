package cc_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/cc"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Cycles: 1963, Actions: 675}.Check(t, cc.App())
	parity.Cost{Cycles: 2170, Actions: 675}.Check(t, cc.Branchless())
}
