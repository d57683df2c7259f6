package bfs_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/streaming"
)

func query() parity.Query { return parity.Query{Algorithm: "bfs"} }

func TestRandomChips(t *testing.T) { parity.Property(t, bfs.App(), 400) }

func TestRecordedNetworkX(t *testing.T) { parity.Recorded(t, bfs.App(), query()) }

func TestNetworkXOnRandomGraphs(t *testing.T) {
	parity.Live(t, bfs.App(), query(), parity.Random(t, bfs.App(), 100)...)
}

func TestNetworkXOnSkewedGraphs(t *testing.T) {
	parity.Live(t, bfs.App(), query(), parity.Skewed(t, bfs.App())...)
}

func TestNetworkXOnGraphChallengeStreams(t *testing.T) {
	for _, name := range []string{"snowball1k", "edge1k", "snowball5k", "edge5k", "snowball50k", "edge50k"} {
		t.Run(name, func(t *testing.T) {
			c := parity.Open(t, name, graph.Options{DataDir: shareddata.Path(t, "data/graphchallenge")})
			if c.Stream.Generated() {
				t.Fatal("the real files are missing")
			}
			parity.Live(t, bfs.App(), query(), c)
		})
	}
}

func TestNetworkXOnGeneratedStreams(t *testing.T) {
	parity.Live(t, bfs.App(), query(),
		parity.Open(t, "sbm:vertices=2000,sampling=snowball", graph.Options{}),
		parity.Open(t, "sbm:vertices=2000,sampling=edge", graph.Options{}),
		parity.Open(t, "rmat:scale=11", graph.Options{Increments: 10}))
}

func TestAuthorsAnswers(t *testing.T) {
	parity.Authors(t, bfs.App(), streaming.Tolerance{})
	parity.AuthorsStream(t, bfs.App())
}
