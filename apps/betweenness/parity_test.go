package betweenness_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/ccasim/ccasim/apps/betweenness"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/algorithm/brandes"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/streaming"
)

// with returns the application with other defaults.
func with(defaults params) streaming.App {
	app := betweenness.App()
	for i, param := range app.Params {
		if value, ok := defaults[param.Name]; ok {
			app.Params[i].Default = value
		}
	}
	return app
}

func form(perEdge, weighted bool, more params) (streaming.App, parity.Query) {
	more["weighted"] = strconv.FormatBool(weighted)
	if perEdge {
		more["of"] = "edges"
	}
	query := parity.Query{Algorithm: "betweenness", Weighted: weighted, PerEdge: perEdge, Tolerance: streaming.Tolerance{Relative: 1e-9}}
	return with(more), query
}

// eachForm tests vertices and edges, by hops and by weight, with few lanes and with many.
func eachForm(t *testing.T, test func(t *testing.T, app streaming.App, query parity.Query)) {
	for _, f := range []struct {
		name              string
		perEdge, weighted bool
		lanes             string
	}{
		{"vertices", false, false, "3"},
		{"weighted-vertices", false, true, "auto"},
		{"edges", true, false, "auto"},
		{"weighted-edges", true, true, "2"},
	} {
		t.Run(f.name, func(t *testing.T) {
			app, query := form(f.perEdge, f.weighted, params{"lanes": f.lanes})
			test(t, app, query)
		})
	}
}

func TestRandomChips(t *testing.T) {
	eachForm(t, func(t *testing.T, app streaming.App, _ parity.Query) { parity.Property(t, app, 12) })
}

func TestRandomChipsFromSampledSources(t *testing.T) {
	parity.Property(t, with(params{"sources": "3", "lanes": "1"}), 40)
}

func TestRecordedNetworkX(t *testing.T) { eachForm(t, parity.Recorded) }

func TestNetworkXOnRandomGraphs(t *testing.T) {
	eachForm(t, func(t *testing.T, app streaming.App, query parity.Query) {
		parity.Live(t, app, query, parity.Random(t, app, 60)...)
	})
}

func TestNetworkXOnRealGraphs(t *testing.T) {
	const sources = 6
	for _, test := range []struct {
		file              string
		perEdge, weighted bool
	}{
		{"wiki-Vote.txt", false, false},
		{"wiki-Vote.txt", true, false},
		{"facebook_combined.txt", false, false},
		{"facebook_combined.txt", true, false},
		{"foodweb-baydry.konect", false, true},
		{"rome99.gr", true, true},
	} {
		t.Run(test.file, func(t *testing.T) {
			c := parity.Shared(t, "graphs/"+test.file, 1)
			if test.file == "facebook_combined.txt" { // it lists each friendship once
				c.Stream = c.Stream.Mirrored()
			}
			app, query := form(test.perEdge, test.weighted, params{"sources": strconv.Itoa(sources)})
			query.Sources = brandes.Sample(c.Options.Seed, c.Stream.Vertices(), sources, func(v int) bool {
				return slices.ContainsFunc(c.Stream.Edges(), func(e graph.Edge) bool { return int(e.From) == v })
			})
			parity.Live(t, app, query, c)
		})
	}
}
