package bfs

import (
	"testing"

	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestBranchlessOnRandomChips(t *testing.T) { parity.Property(t, Branchless(), 60) }
