package betweenness_test

import (
	"testing"

	"github.com/ccasim/ccasim/apps/betweenness"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

func BenchmarkWeightedEdges(b *testing.B) {
	stream, err := graph.Open(b.Context(), "ssca2:scale=10", graph.Options{})
	if err != nil {
		b.Fatal(err)
	}
	options := streaming.Options{Config: configs.Default(), Params: params{"of": "edges", "sources": "64"}, SkipVerify: true}
	var actions int64
	for b.Loop() {
		outcome, err := streaming.Run(b.Context(), betweenness.App(), stream, options)
		if err != nil {
			b.Fatal(err)
		}
		actions += outcome.Result.Total.Actions
	}
	b.ReportMetric(float64(actions)/b.Elapsed().Seconds(), "actions/s")
}
