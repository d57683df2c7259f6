package report

import (
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// sampleResult has three increments, the second empty, on a chip of 4×2 cells.
func sampleResult() *streaming.Result {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 4, 2
	cost := func(n int64) streaming.Cost {
		counts := sim.Counts{Cycles: 500 * n, Hops: 9000 * n, Actions: 700 * n, ActionsWorked: 600 * n, ActiveCellCycles: 3000 * n}
		return streaming.CostOf(counts, config)
	}
	return &streaming.Result{
		Format: 1, App: "bfs", Seed: 1, Root: "7", Config: config, Verified: true,
		Graph: streaming.GraphInfo{Name: "roads", Source: streaming.FromFile, Vertices: 90, Edges: 1500},
		Increments: []streaming.Increment{
			{Edges: 500, Cost: cost(1), Verified: true}, {Verified: true}, {Edges: 1000, Cost: cost(2), Verified: true},
		},
		Total:   streaming.Total{Cost: cost(3), AreaMM2: sim.AreaMM2(config), Objects: 120},
		Energy:  cost(3).Energy(config),
		Kinds:   map[string]sim.KindCounts{"visit": {Actions: 600, Worked: 300}, "insert": {Actions: 1500, Worked: 1500}},
		Summary: map[string]float64{"reached": 88},
	}
}

func tableText(t *testing.T, r *streaming.Result) string {
	t.Helper()
	var out strings.Builder
	if err := Table(&out, r); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTable(t *testing.T) {
	const want = `bfs on roads
90 vertices, 1,500 edges, root 7
4×2 mesh at 1 GHz, seed 1
preset 32x32 with chip.width=4, chip.height=2

Increment  Edges  Cycles  Time (µs)  Energy (µJ)  Active  Verified
1            500     500      0.500        0.451   75.0%       yes
2              0       0      0.000        0.000    0.0%       yes
3          1,000   1,000      1.000        0.902   75.0%       yes
Total      1,500   1,500      1.500        1.353   75.0%       yes
An active cell holds a message or is busy; its core may be idle.

Energy             µJ  Share
network         1.312  96.9%
memory reads   0.0122   0.9%
memory writes  0.0164   1.2%
leakage        0.0130   1.0%

Actions    Run  Worked
insert   1,500   1,500
visit      600     300
all      2,100   1,800

Summary
area (mm²)     4.6
hops        27,000
objects        120
reached         88
`
	if got := tableText(t, sampleResult()); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTableLabelsWhatIsUnusual(t *testing.T) {
	r := sampleResult()
	r.Graph.Name, r.Graph.Source = "a\x1b[2Jb", streaming.Generated
	r.Partial, r.Increments, r.Energy = true, nil, sim.Energy{}
	r.Config.Core.BranchPredictor = true
	got := tableText(t, r)
	for _, want := range []string{"(generated)", "Partial result", "branch misses"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
	if strings.Contains(got, "\x1b") || strings.Contains(got, "NaN") {
		t.Errorf("an escape or NaN in %q", got)
	}
}
