// Package parity is for the tests of applications. It compares the chip's answer
// after every increment with that of NetworkX, live or recorded, and makes small
// random graphs and chips for property tests.
//
// Live tests run the Python that $CCASIM_PYTHON names. They skip if it is not set,
// and fail if that Python has no NetworkX.
package parity

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/streaming"
)

// Query is what to ask NetworkX. It is given the stream as the application is,
// before any mirroring.
type Query struct {
	// Algorithm is one of these:
	//
	//	bfs, sssp, cc
	//	pagerank            repeats and loops count
	//	triangles, jaccard  undirected, without loops or repeats; jaccard is per edge, source < target
	//	kcore               undirected, without loops or repeats
	//	betweenness         directed and unnormalised, without loops, with the lightest of any repeats
	Algorithm string `json:"algorithm"`

	// These are for betweenness, and Weighted for pagerank too. Sources are vertex indexes; nil means all.
	Weighted bool  `json:"weighted,omitempty"`
	PerEdge  bool  `json:"per_edge,omitempty"`
	Sources  []int `json:"sources,omitempty"`

	// Tolerance is how far the chip may be from NetworkX. The zero value wants them equal.
	Tolerance streaming.Tolerance `json:"-"`
}

// Case is one run of an application.
type Case struct {
	Stream  *graph.Stream
	Options streaming.Options
}

// Open returns a graph on the paper's chip. The spec is a name, such as
// "snowball1k", or a generator.
func Open(t *testing.T, spec string, options graph.Options) Case {
	t.Helper()
	stream, err := graph.Open(t.Context(), spec, options)
	must(t, err)
	return Case{stream, streaming.Options{Config: configs.Default(), Seed: 1}}
}

// Shared is [Open] for a public file, such as "graphs/wiki-Vote.txt", cut into
// increments. It skips the test if the public data is not there.
func Shared(t *testing.T, name string, increments int) Case {
	t.Helper()
	return Open(t, shareddata.Path(t, "data/"+name), graph.Options{Increments: increments})
}

// Skewed returns two real graphs with hubs, in five increments: as they are, and
// with rhizomes, if the application has them, and acks.
func Skewed(t *testing.T, app streaming.App) (cases []Case) {
	t.Helper()
	for _, name := range []string{"graphs/wiki-Vote.txt", "graphs/facebook_combined.txt"} {
		plain := Shared(t, name, 5)
		varied := plain
		varied.Options.Config.Run.Termination = configs.Acks
		if app.Rhizomes {
			varied.Options.Config.Vertex.Rhizomes = 8
		}
		cases = append(cases, plain, varied)
	}
	return cases
}

// Run runs the case, with the application's own verifier on, and returns the
// chip's answer after each increment.
func (c Case) Run(t *testing.T, app streaming.App) ([]streaming.Answer, *streaming.Result) {
	t.Helper()
	var (
		program *streaming.Program
		answers []streaming.Answer
		watched = app
	)
	watched.New = func(job *streaming.Job) (_ *streaming.Program, err error) {
		program, err = app.New(job)
		return program, err
	}
	c.Options.OnIncrement = func(int, streaming.Increment) {
		answer := program.Answer()
		answer.Values, answer.Edges = slices.Clone(answer.Values), slices.Clone(answer.Edges)
		answers = append(answers, answer)
	}
	outcome, err := streaming.Run(t.Context(), watched, c.Stream, c.Options)
	if err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	if !outcome.Result.Verified {
		t.Fatalf("%v: the answer was not verified", c)
	}
	return answers, outcome.Result
}

func (c Case) String() string {
	config := c.Options.Config
	return fmt.Sprintf("%s, mode %q, on %+v %+v %+v %+v %+v %+v %+v %+v", c.Stream.Name(), c.Options.Mode,
		config.Chip, config.Network, config.Chiplet, config.Core, config.Vertex, config.Alloc, config.IO, config.Run)
}

// Live compares the cases with NetworkX. It asks once for cases in a row that have the same stream and root.
func Live(t *testing.T, app streaming.App, query Query, cases ...Case) {
	t.Helper()
	python(t)
	var questions []question
	answers, asked := make([][]streaming.Answer, len(cases)), make([]int, len(cases))
	for i, c := range cases {
		var result *streaming.Result
		answers[i], result = c.Run(t, app)
		if i == 0 || c.Stream != cases[i-1].Stream || c.Options.Root != cases[i-1].Options.Root {
			root, _ := c.Stream.Index(result.Root)
			questions = append(questions, newQuestion(query, c.Stream, root))
		}
		asked[i] = len(questions) - 1
	}
	replies := ask(t, questions...)
	for i, c := range cases {
		c.compare(t, answers[i], replies[asked[i]].answers(), query.Tolerance)
	}
}

func (c Case) compare(t *testing.T, got, want []streaming.Answer, tolerance streaming.Tolerance) {
	t.Helper()
	if c.Options.Mode == streaming.Static {
		want = want[len(want)-1:]
	}
	if err := difference(got, want, tolerance); err != nil {
		t.Errorf("%v: %v", c, err)
	}
}

// difference returns the first place where the chip's answers are not the wanted ones.
func difference(got, want []streaming.Answer, tolerance streaming.Tolerance) error {
	if len(got) != len(want) {
		return fmt.Errorf("%d answers, want %d", len(got), len(want))
	}
	for k := range got {
		if !slices.Equal(got[k].Edges, want[k].Edges) || len(got[k].Values) != len(want[k].Values) {
			return fmt.Errorf("increment %d: the answer is for other vertices or edges: %d values, want %d",
				k+1, len(got[k].Values), len(want[k].Values))
		}
		for i, value := range got[k].Values {
			wanted := want[k].Values[i]
			near := !math.IsInf(wanted, 0) && math.Abs(value-wanted) <= tolerance.Absolute+tolerance.Relative*math.Abs(wanted)
			if value != wanted && !near {
				return fmt.Errorf("increment %d: value %d is %v, want %v", k+1, i, value, wanted)
			}
		}
	}
	return nil
}
