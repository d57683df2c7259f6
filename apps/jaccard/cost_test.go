package jaccard_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/jaccard"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Cycles: 2720, Actions: 724}.Check(t, jaccard.App())
}
