package triad_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/triangles"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Set: "vertex.ghosts=1", Cycles: 2486, Actions: 750}.Check(t, triangles.App())
}
