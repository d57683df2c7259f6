// Package apps lists the applications that come with ccasim. Each is a package
// of its own below this one, with its host verifier beside it.
package apps

import (
	"github.com/ccasim/ccasim/apps/betweenness"
	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/apps/cc"
	"github.com/ccasim/ccasim/apps/ingest"
	"github.com/ccasim/ccasim/apps/jaccard"
	"github.com/ccasim/ccasim/apps/pagerank"
	"github.com/ccasim/ccasim/apps/partition"
	"github.com/ccasim/ccasim/apps/sssp"
	"github.com/ccasim/ccasim/apps/triangles"
	"github.com/ccasim/ccasim/streaming"
)

// All returns the applications, the default first.
func All() []streaming.App {
	return []streaming.App{
		bfs.App(),
		ingest.App(),
		sssp.App(),
		cc.App(),
		pagerank.App(),
		triangles.App(),
		jaccard.App(),
		betweenness.App(),
		partition.App(),
		bfs.Branchless(),
		cc.Branchless(),
	}
}
