package cc_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/cc"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func query() parity.Query { return parity.Query{Algorithm: "cc"} }

func TestRandomChips(t *testing.T) { parity.Property(t, cc.App(), 300) }

func TestRecordedNetworkX(t *testing.T) { parity.Recorded(t, cc.App(), query()) }

func TestNetworkXOnRandomGraphs(t *testing.T) {
	parity.Live(t, cc.App(), query(), parity.Random(t, cc.App(), 100)...)
}

func TestNetworkXOnSkewedGraphs(t *testing.T) {
	parity.Live(t, cc.App(), query(), parity.Skewed(t, cc.App())...)
}
