package accounts_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/engine/accounts"
	"github.com/ccasim/ccasim/internal/study/traffic"
	"github.com/ccasim/ccasim/streaming"
)

func says(t *testing.T, verdict []string, pattern string) {
	t.Helper()
	if text := strings.Join(verdict, "\n"); !regexp.MustCompile(pattern).MatchString(text) {
		t.Errorf("no %q in\n%s", pattern, text)
	}
}

func TestVerdictsOfRunsWhoseCauseIsKnown(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	uniform := streamOf(t, 4096, 8000, func(uint32) graph.Edge { return graph.Edge{From: random.Uint32N(4096), To: random.Uint32N(4096)} })
	path := streamOf(t, 200, 199, func(i uint32) graph.Edge { return graph.Edge{From: i, To: i + 1} })
	for _, c := range []struct {
		name, app string
		stream    *graph.Stream
		settings  []string
		want      string
	}{
		{"a star", "ingest", star(t, 1000), nil, `^Cores limit the run: .* at cell \(0, 0\)\.`},
		{"ingestion", "ingest", uniform, nil, `^IO cells limit the run: .* at all 32 IO cells\.`},
		{"xy routing", "ingest", uniform, []string{"network.routing=xy"}, `^Links limit the run: .* links along the edge rows`},
		{"slow arrivals", "ingest", path, []string{"io.rate=0.1"}, `^The rate at which edges arrive limits the run\.`},
		{"small dies", "ingest", uniform, []string{"chiplet.width=8", "chiplet.link_interval=8"}, `^Links limit the run: .* narrow east–west links across the middle`},
		{"a path", "bfs", path, nil, `^No one link, core or IO cell limits the run(?s:.*)tail.*%\.$`},
		{"rounds", "pagerank", star(t, 20), nil, `tail.* Most of it is later work`},
	} {
		t.Run(c.name, func(t *testing.T) {
			says(t, explained(t, c.app, c.stream, streaming.Options{Config: chip(t, 16, 16, c.settings...), Seed: 1}).Explain.Verdict, c.want)
		})
	}
}

func TestUniformTrafficFillsTheMiddleLinks(t *testing.T) {
	x := traffic.Experiment{
		Config: chip(t, 8, 8), Pattern: "uniform", Rates: []float64{0.2, 0.6}, Seed: 1,
		Phases: traffic.Phases{Warmup: 100, Measure: 1500, Drain: 100}, Host: traffic.Host{Explain: true},
	}
	points := must(x.Run(t.Context()))(t).Points
	says(t, points[0].Explain.Verdict, `^The network keeps up\.`)
	says(t, points[1].Explain.Verdict, `^The network is saturated\..* links across the middle of the chip`)
	if low, high := points[0].Explain.Increments[0].Limit, points[1].Explain.Increments[0].Limit; low != explain.ArrivalLimit || high != explain.LinkLimit {
		t.Errorf("the limits are %s and %s", low, high)
	}
	x.Host.Explain = false
	for i, plain := range must(x.Run(t.Context()))(t).Points {
		if points[i].Explain = nil; points[i] != plain {
			t.Errorf("explained %+v, plain %+v", points[i], plain)
		}
	}
}

func TestAVerdictGroupsIncrementsByLimit(t *testing.T) {
	part := func(limit explain.Limit, cycles, link, core int64, where string) explain.Increment {
		bounds := explain.Bounds{Link: link, Core: core, Cycles: max(link, core)}
		return explain.Increment{Accounts: explain.Accounts{Cycles: cycles, Bounds: bounds}, Limit: limit, Where: where}
	}
	r := &explain.Report{Accounts: explain.Accounts{Cycles: 1000, Cores: explain.Cores{Idle: 1000}}, Increments: []explain.Increment{
		part(explain.CoreLimit, 100, 10, 40, "here"), part(explain.LinkLimit, 200, 100, 90, "there"),
		part(explain.LinkLimit, 600, 500, 450, "yonder"), part(explain.ArrivalLimit, 100, 1, 1, ""),
	}}
	says(t, accounts.Verdict(r, "kernel"), `^Links limit kernels 2–3 \(80.0% of the run\): .* 75.0% of the time.* yonder\.
Cores partly limit kernel 1 \(10.0% of the run\): .* 40.0% of the time.* here\.
The rate at which edges arrive limits kernel 4 .*
The link and core bounds are close`)
}
