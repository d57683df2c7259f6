package graph_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
)

func open(t testing.TB, spec string, options graph.Options) *graph.Stream {
	t.Helper()
	stream, err := graph.Open(t.Context(), spec, options)
	if err != nil {
		t.Fatal(err)
	}
	return stream
}

func TestANameIsRealOrAStandInButNeverPartOfEach(t *testing.T) {
	options := graph.Options{DataDir: t.TempDir()}
	named, _ := challenge.Lookup("edge1k")
	for k := 0; k <= challenge.Increments; k++ {
		if k > 0 {
			if err := os.WriteFile(filepath.Join(options.DataDir, named.File(k)), []byte("1\t2\t1\n"), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		source, err := graph.Check("edge1k", options)
		if k > 0 && k < challenge.Increments {
			if err == nil || !strings.Contains(err.Error(), named.File(k+1)+" is missing") {
				t.Errorf("with %d files the error is %v", k, err)
			}
			continue
		}
		stream, standIn := open(t, "edge1k", options), k == 0
		if source != (graph.Source{Name: "edge1k", Generated: standIn, StandIn: standIn}) ||
			stream.StandIn() != standIn || stream.Generated() != standIn || (stream.Vertices() == 1000) != standIn {
			t.Errorf("with %d files: %+v, %s", k, source, stream.Summary())
		}
	}
}

func TestCheckRefuses(t *testing.T) {
	for _, c := range []struct {
		spec    string
		options graph.Options
		want    string
	}{
		{"", graph.Options{}, "no graph"},
		{"-", graph.Options{}, "standard input"},
		{"snowbal50k", graph.Options{}, `did you mean "snowball50k"`},
		{"rmta:scale=4", graph.Options{}, `did you mean "rmat"`},
		{"rmat:scale=26", graph.Options{}, "limit"},
		{"rmat:scale=25", graph.Options{Undirected: true}, "limit"},
		{"kron:stars=3x4x5x9x16x25x81x256", graph.Options{}, "-describe"},
		{"rmat:scale=4", graph.Options{Time: "3"}, "only to files"},
		{"rmat:scale=4", graph.Options{Increments: -1}, "-increments"},
		{"edge1k", graph.Options{Increments: 3}, "10 increments of its own"},
		{"open.go", graph.Options{Format: "metsi"}, `did you mean "metis"`},
		{"open.go", graph.Options{Weight: "0"}, "count from 1"},
	} {
		if _, err := graph.Check(c.spec, c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q with %+v: the error is %v, want %q", c.spec, c.options, err, c.want)
		}
	}
}

// silent is a pipe on which nothing comes.
type silent struct {
	waiting func()
	release <-chan struct{}
}

func (s silent) Read([]byte) (int, error) {
	s.waiting()
	<-s.release
	return 0, io.EOF
}

func TestOpenDoesNotWaitForASilentPipe(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := graph.Open(ctx, "-", graph.Options{Stdin: silent{cancel, t.Context().Done()}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestUndirectedIncrementsHaveEachEdgeBothWays(t *testing.T) {
	for spec, edges := range map[string]int{"kron:stars=5x3,loop=leaf": 76, "rmat:scale=4": 512} {
		stream := open(t, spec, graph.Options{Increments: 7, Undirected: true})
		if !stream.Undirected() || stream.Increments() != 7 || len(stream.Edges()) != edges {
			t.Fatal(stream.Summary())
		}
		for k := range 7 {
			start, end := stream.Increment(k)
			for _, e := range stream.Edges()[start:end] {
				if !slices.Contains(stream.Edges()[start:end], graph.Edge{From: e.To, To: e.From}) {
					t.Errorf("%s: increment %d has %v one way", spec, k, e)
				}
			}
		}
	}
}

// reach is what a breadth-first search finds.
type reach struct {
	Vertices  int `json:"vertices"`
	Reached   int `json:"reached"`
	MaxLevel  int `json:"max_level"`
	SumLevels int `json:"sum_levels"`
}

func search(stream *graph.Stream, root int) reach {
	r := reach{Vertices: stream.Vertices()}
	levels := slices.Repeat([]int{-1}, stream.Vertices())
	levels[root] = 0
	for level := 0; slices.Contains(levels, level); level++ {
		for _, e := range stream.Edges() {
			if levels[e.From] == level && levels[e.To] < 0 {
				levels[e.To] = level + 1
			}
		}
	}
	for _, level := range levels {
		if level >= 0 {
			r.Reached, r.MaxLevel, r.SumLevels = r.Reached+1, max(r.MaxLevel, level), r.SumLevels+level
		}
	}
	return r
}

func TestPublishedGraphsAgreeWithNetworkX(t *testing.T) {
	var cases []struct {
		File, Root string
		Flags      []string
		Want       reach
	}
	text, err := os.ReadFile(shareddata.Path(t, "expected/graphs.json"))
	if err = errors.Join(err, json.Unmarshal(text, &cases)); err != nil || len(cases) == 0 {
		t.Fatal("no cases: ", err)
	}
	for _, c := range cases {
		stream := open(t, shareddata.Path(t, "data/graphs/"+c.File), graph.Options{Undirected: slices.Contains(c.Flags, "-undirected")})
		root, ok := stream.Index(c.Root)
		if got := search(stream, root); !ok || got != c.Want {
			t.Errorf("%s: got %+v, want %+v", c.File, got, c.Want)
		}
	}
}

func TestStandInsResembleTheRealStreams(t *testing.T) {
	for _, name := range []string{"snowball50k", "edge50k"} {
		published := open(t, name, graph.Options{DataDir: shareddata.Path(t, "data/graphchallenge")})
		if want := "50,000 vertices, 1,018,039 edges in 10 increments, directed, unweighted, 0 repeats, 0 loops"; !strings.HasSuffix(published.Summary(), want) {
			t.Error(published.Summary())
		}
		standIn := open(t, name, graph.Options{})
		for k := range challenge.Increments {
			_, want := published.Increment(k)
			if _, got := standIn.Increment(k); got < want*95/100 || got > want*105/100 {
				t.Errorf("%s: %d edges by increment %d, and %d in the real stream", name, got, k+1, want)
			}
		}
	}
}
