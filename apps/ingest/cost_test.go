package ingest_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/ingest"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Cycles: 330, Actions: 164}.Check(t, ingest.App())
}
