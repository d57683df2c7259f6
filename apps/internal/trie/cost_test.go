package trie_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/triangles"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestActionsKeepTheirCycleCosts(t *testing.T) {
	parity.Cost{Set: "vertex.edges=4", Cycles: 1776, Actions: 538}.Check(t, triangles.App())
}
