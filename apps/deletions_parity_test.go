package apps_test

import (
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/streaming"
)

// eachQuery tests the named applications in parallel, each with what to ask NetworkX.
func eachQuery(t *testing.T, names []string, test func(t *testing.T, app streaming.App, query parity.Query)) {
	t.Parallel()
	for _, name := range names {
		query := parity.Query{Algorithm: name}
		switch name {
		case "pagerank":
			query.Tolerance.Absolute = 1e-7
		case "betweenness":
			query.Weighted, query.Tolerance.Relative = true, 1e-9
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, appNamed(t, name), query)
		})
	}
}

// variants returns a case as it is, with acks and any rhizomes, and in the other two modes.
func variants(app streaming.App, plain parity.Case) []parity.Case {
	varied, recomputed, static := plain, plain, plain
	varied.Options.Config.Run.Termination = configs.Acks
	if app.Rhizomes {
		varied.Options.Config.Vertex.Rhizomes, varied.Options.Config.Vertex.RhizomeCutoff = 4, 32
	}
	recomputed.Options.Mode, static.Options.Mode = streaming.Recompute, streaming.Static
	return []parity.Case{plain, varied, recomputed, static}
}

func TestNetworkXOnHardAndRandomDeletions(t *testing.T) {
	names := []string{"bfs", "sssp", "cc", "pagerank", "triangles", "jaccard", "betweenness"}
	eachQuery(t, names, func(t *testing.T, app streaming.App, query parity.Query) {
		cases := hardCases(t, app, 12)
		for i := range uint64(40) {
			seed := 1<<30 + i // the applications' own tests have the low seeds
			cases = append(cases, parity.Case{Stream: parity.RandomUpdates(t, seed), Options: parity.RandomOptions(app, seed)})
		}
		parity.Live(t, app, query, cases...)
	})
}

func TestNetworkXOnCollegeMessagesUnderAWindow(t *testing.T) {
	path := shareddata.Path(t, "data/graphs/CollegeMsg.txt")
	eachQuery(t, []string{"bfs", "sssp", "cc", "pagerank", "triangles", "jaccard"}, func(t *testing.T, app streaming.App, query parity.Query) {
		options := graph.Options{Increments: 8, Window: 2, Weight: "none"}
		if app.Name == "pagerank" { // every round uses every edge
			options.Increments, options.Window = 3, 1
		}
		c := parity.Open(t, path, options)
		c.Options.Root = "9" // a student who writes from first to last
		c.Options.Config.Chip.Width, c.Options.Config.Chip.Height = 8, 8
		parity.Live(t, app, query, variants(app, c)...)
	})
}

func TestNetworkXOnARealStreamOfUpdates(t *testing.T) {
	path := shareddata.Path(t, "data/updates/munmun_digg.undo.0.1.seq")
	eachQuery(t, []string{"bfs", "sssp", "cc", "pagerank", "triangles", "jaccard"}, func(t *testing.T, app streaming.App, query parity.Query) {
		// The deletions are the last eleventh of the file. Of 12 increments the last two have some.
		isSlow, increments := app.Name != "bfs" && app.Name != "cc", 12
		if isSlow {
			increments = 2
		}
		c := parity.Open(t, path, graph.Options{Increments: increments})
		if c.Stream.Deletions() != 2*8515 {
			t.Fatalf("the stream is %s", c.Stream.Summary())
		}
		c.Options.Config.Chip.Width, c.Options.Config.Chip.Height = 12, 12
		cases := variants(app, c)
		if isSlow {
			cases = cases[:1]
		}
		parity.Live(t, app, query, cases...)
	})
}
