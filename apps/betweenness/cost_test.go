package betweenness_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/betweenness"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Cycles: 22644, Actions: 5238}.Check(t, betweenness.App())
}
