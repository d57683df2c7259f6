package triangles_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/triangles"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Cycles: 2378, Actions: 722}.Check(t, triangles.App())
}
