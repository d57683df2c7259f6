package graph_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
)

// benchmarkOpen does all that a run does with its graph before it simulates.
func benchmarkOpen(b *testing.B, spec string, options graph.Options) {
	b.ReportAllocs()
	edges := 0
	for b.Loop() {
		stream := open(b, spec, options)
		stream.Summary()
		edges += len(stream.Edges())
	}
	b.ReportMetric(float64(edges)/1e6/b.Elapsed().Seconds(), "Medges/s")
}

// BenchmarkEdgeList reads one file of a million edges.
func BenchmarkEdgeList(b *testing.B) {
	edges := open(b, "rmat:scale=16", graph.Options{}).Edges()
	for _, style := range []struct{ name, line string }{
		{"plain", "%d\t%d\n"},
		{"crlf", "%d,%d,1\r\n"},
		{"real-weights", "%d %d 0.%[1]d\n"},
		{"64-bit", "1000000000000%d 1000000000000%d\n"},
		{"names", "user%d,user%d\n"},
	} {
		b.Run(style.name, func(b *testing.B) {
			var text bytes.Buffer
			for _, e := range edges {
				fmt.Fprintf(&text, style.line, e.From, e.To)
			}
			path := filepath.Join(b.TempDir(), "edges.txt")
			if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
				b.Fatal(err)
			}
			benchmarkOpen(b, path, graph.Options{})
		})
	}
}

func BenchmarkRealSnowball50k(b *testing.B) {
	benchmarkOpen(b, "snowball50k", graph.Options{DataDir: shareddata.Path(b, "data/graphchallenge")})
}

func BenchmarkGenerate(b *testing.B) {
	for _, spec := range []string{"snowball50k", "snowball500k", "edge500k", "rmat:scale=18", "kron:stars=3x4x5x9x16x25"} {
		b.Run(spec, func(b *testing.B) { benchmarkOpen(b, spec, graph.Options{}) })
	}
}
