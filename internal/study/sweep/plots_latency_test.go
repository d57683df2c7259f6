package sweep

import (
	"slices"
	"testing"
)

func TestLatencyIsPlottedAgainstRate(t *testing.T) {
	const plan = "graph = 'rmat:scale=6'\nconfig = '8x8.toml'\nset.io.deal = ['blocks', 'interleaved']\nset.io.rate = [8, 0, 0.5]\n"
	s := mustLoad(t, study(t, plan+"explain = true"))
	mustRun(t, s)
	plot, _ := s.latencyByRate(s.workloads(s.averages()))
	if len(plot.Lines) != 2 {
		t.Fatalf("the lines are %+v", plot.Lines)
	}
	for i, line := range plot.Lines {
		runs := s.runs[3*i:]
		want := []float64{float64(runs[2].explained.EdgeLatency.P99), float64(runs[0].explained.EdgeLatency.P99)}
		if line.Name != string(runs[0].options.Config.IO.Deal) || !slices.Equal(line.X, []float64{0.5, 8}) || !slices.Equal(line.Y, want) || want[0] >= want[1] {
			t.Errorf("line %d is %+v; its runs have the latencies %v", i, line, want)
		}
	}

	s = mustLoad(t, study(t, plan))
	invent(s, func(*run) (float64, float64) { return 1, 1 })
	if s.plots(s.workloads(s.averages()))["latency-by-rate"] != nil {
		t.Error("it is plotted with no accounts")
	}
}
