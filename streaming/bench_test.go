package streaming_test

import (
	"os"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/streaming"
)

// BenchmarkPaper is the paper's BFS on one thread, for profiles. It takes the real
// streams from $CCASIM_DATA, or else their stand-ins.
func BenchmarkPaper(b *testing.B) {
	for _, name := range []string{"snowball50k", "edge50k"} {
		stream, err := graph.Open(b.Context(), name, graph.Options{DataDir: os.Getenv("CCASIM_DATA")})
		if err != nil {
			b.Fatal(err)
		}
		for _, kernel := range mesh.Kernels() {
			b.Run(name+"/"+string(kernel), func(b *testing.B) {
				b.ReportAllocs()
				var total streaming.Total
				for b.Loop() {
					outcome, err := streaming.Run(b.Context(), bfs.App(), stream, streaming.Options{Config: configs.Default(), Seed: 1, Workers: 1, Kernel: kernel})
					if err != nil {
						b.Fatal(err)
					}
					total = outcome.Result.Total
				}
				b.ReportMetric(float64(total.Hops)*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mhops/s")
			})
		}
	}
}
