package accounts_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// chip returns a configuration with some settings changed, each as KEY=VALUE.
func chip(t *testing.T, width, height int, settings ...string) configs.Config {
	t.Helper()
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = width, height
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, "=")
		if err := config.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	return config
}

func app(name string) streaming.App {
	all := apps.All()
	return all[slices.IndexFunc(all, func(a streaming.App) bool { return a.Name == name })]
}

func explained(t *testing.T, name string, stream *graph.Stream, options streaming.Options) *streaming.Result {
	t.Helper()
	options.Explain = true
	return must(streaming.Run(t.Context(), app(name), stream, options))(t).Result
}

// streamOf returns one increment of so many edges.
func streamOf(t *testing.T, vertices, edges int, edge func(i uint32) graph.Edge) *graph.Stream {
	t.Helper()
	var all []graph.Edge
	for i := range uint32(edges) {
		all = append(all, edge(i))
	}
	return must(graph.New("test", vertices, [][]graph.Edge{all}, nil))(t)
}

func star(t *testing.T, leaves int) *graph.Stream {
	return streamOf(t, leaves+1, leaves, func(i uint32) graph.Edge { return graph.Edge{To: i + 1} })
}

func TestAccountsAddUpAndChangeNoCount(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 1))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	for ran := 0; ran < 30; {
		name := apps.All()[random.IntN(len(apps.All()))].Name
		options := streaming.Options{Seed: random.Uint64(), Mode: streaming.Mode(pick("stream", "recompute", "static"))}
		hardware := pick("network.express=0", "network.express=2", "network.link_interval=3", "network.link_cycles=2", "chiplet.width=1", "io.sides=all", "io.rate=0.3",
			"network.channels=virtual", "network.channels=physical")
		options.Config = chip(t, 1+random.IntN(5), 1+random.IntN(5), hardware, "network.topology="+pick("mesh", "torus"), "network.buffer="+pick("2", "4"),
			"run.termination="+pick("quiet", "acks"), "vertex.edges="+pick("2", "8"), "network.route_while_busy="+pick("true", "false"))
		if streaming.Check(app(name), options) != nil {
			continue
		}
		ran++
		stream := must(graph.Open(t.Context(), fmt.Sprintf("rmat:scale=3,seed=%d", ran), graph.Options{Increments: 3}))(t)
		t.Run(fmt.Sprint(ran, name, options.Mode), func(t *testing.T) {
			r, plain := explained(t, name, stream, options), must(streaming.Run(t.Context(), app(name), stream, options))(t).Result
			if r.Total != plain.Total || !slices.Equal(r.Increments, plain.Increments) || !reflect.DeepEqual(r.Kinds, plain.Kinds) {
				t.Errorf("explained %+v, plain %+v", r.Total, plain.Total)
			}
			checkCycles(t, r)
			checkMessages(t, r)
		})
	}
}

func checkCycles(t *testing.T, r *streaming.Result) {
	e, cells := r.Explain, int64(r.Config.Chip.Cells())
	check := func(span string, a explain.Accounts, cycles int64) {
		b := a.Bounds
		if a.Cycles != cycles || a.Cores.Total() != cycles*cells || a.Cores.Idle < 0 {
			t.Errorf("%s of %d cycles: %+v", span, cycles, a)
		}
		if b.Cycles > cycles || max(b.Link, b.Core, b.IO) > b.Cycles || a.Tail > cycles || a.EdgeLatency.Max > cycles {
			t.Errorf("%s of %d cycles has something longer: %+v", span, cycles, a)
		}
	}
	check("the run", e.Accounts, r.Total.Cycles)
	if len(e.Increments) != len(r.Increments) {
		t.Fatalf("%d increments are explained, of %d", len(e.Increments), len(r.Increments))
	}
	for i, part := range e.Increments {
		check(fmt.Sprint("increment ", i+1), part.Accounts, r.Increments[i].Cycles)
	}
	var idle, acts int64
	for id, c := range e.Cells {
		if idle, acts = idle+c.Cores.Idle, acts+c.Cores.Act; c.Cores.Total() != e.Cycles || c.Cores.Idle < 0 {
			t.Errorf("cell %d has %+v in %d cycles", id, c.Cores, e.Cycles)
		}
	}
	if idle != e.Cores.Idle || acts != r.Total.Actions {
		t.Errorf("the cells were idle for %d cycles of %d, and ran %d actions of %d", idle, e.Cores.Idle, acts, r.Total.Actions)
	}
}

func checkMessages(t *testing.T, r *streaming.Result) {
	var sum explain.Kind
	for name, k := range r.Explain.Kinds {
		sum = explain.Kind{Messages: sum.Messages + k.Messages, Hops: sum.Hops + k.Hops, NetworkUJ: sum.NetworkUJ + k.NetworkUJ, MemoryUJ: sum.MemoryUJ + k.MemoryUJ}
		if min(k.AtSource, k.Queued) < 0 || k.Travelling*float64(k.Messages) < float64(k.Hops)-1e-6 {
			t.Errorf("%s has impossible waits: %+v", name, k)
		}
	}
	var crossed int64
	for _, link := range r.Explain.Links {
		crossed += link.Messages
	}
	if sum.Messages != r.Total.Actions || sum.Hops != r.Total.Hops || crossed != r.Total.Hops ||
		math.Abs(sum.NetworkUJ-r.Energy.NetworkUJ)+math.Abs(sum.MemoryUJ-r.Energy.ReadsUJ-r.Energy.WritesUJ) > 1e-9 {
		t.Errorf("the kinds have %+v and the links %d hops; the run has %+v and %+v", sum, crossed, r.Total, r.Energy)
	}
}

// The last IO cell sends a batch of one. It takes a cycle to enter at (7, 7), and one for each hop.
func TestALoneMessageNeverWaits(t *testing.T) {
	for cell, hops := range map[int]int64{0: 14, 7: 7, 63: 0} {
		c := must(sim.New(chip(t, 8, 8), sim.Options{Explain: true}))(t)
		lone, object := action.New(c.Registry(), "lone", func(*action.Context, int) {}), must(c.Place(cell, 8))(t)
		if err := c.Run(t.Context(), sim.Batch{Len: 1, Message: func(int) action.Message { return lone.Message(object, 0) }}); err != nil {
			t.Fatal(err)
		}
		r := c.Explain()
		if k := r.Kinds["lone"]; k.Hops != hops || k.AtSource != 0 || k.Travelling != float64(hops+1) || k.Queued != 0 {
			t.Errorf("to cell %d: %+v", cell, k)
		}
		if limit := r.Increments[0].Limit; limit != explain.NoLimit {
			t.Errorf("to cell %d: one message is limited by %s", cell, limit)
		}
	}
}

// Four edges come to a root with room for two, on a chip of one cell. The first two are stored in
// cycles 1 and 3. The third parks in 5 and the fourth in 7. The third's allocate runs in 8 and
// its reply in 10; the two inserts are sent in 11 and 12, and run in 13 and 15.
func TestAParkedInsertKeepsItsOwnEdge(t *testing.T) {
	e := explained(t, "ingest", star(t, 4), streaming.Options{Config: chip(t, 1, 1, "vertex.edges=2")}).Explain
	if got := slices.Compact(slices.Clone(e.LatencyPercentiles)); !slices.Equal(got, []int64{1, 3, 13, 15}) {
		t.Errorf("the latencies are %v", got)
	}
	want := explain.Accounts{
		Cycles: 17, Tail: 15, Cores: explain.Cores{Act: 8, Busy: 4, Send: 4, Idle: 1}, Network: explain.Network{Halted: 1},
		Bounds: explain.Bounds{Core: 16, IO: 2, Cycles: 16}, EdgeLatency: explain.Latency{P50: 3, P90: 15, P99: 15, Max: 15},
	}
	if e.Accounts != want {
		t.Errorf("\n got %+v\nwant %+v", e.Accounts, want)
	}
}
