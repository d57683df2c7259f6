package brandes_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/betweenness"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Params: map[string]string{"of": "edges"}, Cycles: 22966, Actions: 5238}.Check(t, betweenness.App())
	parity.Cost{Params: map[string]string{"lanes": "2"}, Cycles: 22638, Actions: 5236}.Check(t, betweenness.App())
}
