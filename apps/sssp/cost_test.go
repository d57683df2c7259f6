package sssp_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/sssp"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Cycles: 757, Actions: 250}.Check(t, sssp.App())
}
