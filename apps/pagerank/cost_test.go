package pagerank_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/pagerank"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Cycles: 21751, Actions: 5310}.Check(t, pagerank.App())
	parity.Cost{Set: "vertex.rhizomes=3 vertex.rhizome_cutoff=2", Cycles: 25213, Actions: 6336}.Check(t, pagerank.App())
}
