package sweep

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/streaming"
)

// invent ends the runs with the given time and energy, and simulates nothing.
func invent(s *Sweep, cost func(r *run) (timeUS, energyUJ float64)) {
	for _, r := range s.pending() {
		var result streaming.Result
		result.Total.TimeUS, result.Total.EnergyUJ = cost(r)
		s.end(r, success(&result))
	}
}

func TestSpreadLeavesOutFailedSeeds(t *testing.T) {
	s := mustLoad(t, study(t, "graph = 'g.tsv'\nseed = [2, 4, 6, 100]"))
	s.end(s.runs[3], failure(errors.New("no")))
	invent(s, func(r *run) (float64, float64) { return float64(r.seed), 0.1 })
	rows := s.summaryRows(s.averages())
	for column, want := range map[string]string{
		"seeds": "3", "time_us_mean": "4", "time_us_sd": "2", "time_us_min": "2", "time_us_max": "6", "energy_uj_mean": "0.1", "energy_uj_sd": "0",
	} {
		if got := rows[1][slices.Index(rows[0], column)]; got != want {
			t.Errorf("%s is %s, want %s", column, got, want)
		}
	}
}

func TestParetoFront(t *testing.T) {
	s := mustLoad(t, study(t, "graph = 'edge1k'\nset.network.buffer = [1, 2, 3, 4, 5]"))
	invent(s, func(r *run) (float64, float64) {
		return []float64{3, 1, 2, 2, 4}[r.number-1], []float64{1, 9, 6, 5, 1}[r.number-1]
	})
	plot := s.plots(s.workloads(s.averages()))["time-energy"].(chart.Scatter)
	if got := fmt.Sprint(plot.Series[1].Points); got != "[{1 9 buffer 2 true} {2 5 buffer 4 false} {3 1 buffer 1 false}]" {
		t.Errorf("the front is %s", got)
	}
	if !strings.Contains(plot.Title, "edge1k (generated stand-in)") {
		t.Errorf("the title is %q", plot.Title)
	}
}

func TestHundredsOfRunsStayReadable(t *testing.T) {
	s := mustLoad(t, study(t, "graph = ['g.tsv', 'edge1k']\n[set]\nvertex.edges = "+numbers(20)+"\nnetwork.buffer = "+numbers(10)))
	invent(s, func(r *run) (float64, float64) { return float64(1000 - r.number), float64(r.number) })
	plots := s.plots(s.workloads(s.averages()))
	want := []string{"energy", "time", "time-by-network-buffer", "time-by-vertex-edges", "time-energy", "time-energy-1", "time-energy-2"}
	if got := slices.Sorted(maps.Keys(plots)); !slices.Equal(got, want) {
		t.Errorf("the plots are %q", got)
	}
	if bars := plots["time"].(chart.Bars); len(bars.Groups) != mostGroups || bars.Groups[0] != "buffer 10, edges 20" || bars.Series[1].Values[0] != 600 {
		t.Errorf("the bars are %q, %v", bars.Groups, bars.Series)
	}
	var table strings.Builder
	if err := s.Table(&table); err != nil || strings.Count(table.String(), "and 188 slower") != 2 {
		t.Errorf("%v:\n%s", err, &table)
	}
}

func TestTimeByKeyKeepsTopologiesApart(t *testing.T) {
	s := mustLoad(t, study(t, "graph = 'g.tsv'\n[set]\nnetwork.buffer = [1, 2]\nnetwork.topology = ['mesh', 'torus']\nalloc.radius = "+numbers(5)))
	invent(s, func(r *run) (float64, float64) {
		c := r.options.Config
		return float64(100*len(c.Network.Topology) + 10*c.Network.Buffer + c.Alloc.Radius), 1
	})
	bars := s.plots(s.workloads(s.averages()))["time-by-network-buffer"].(chart.Bars)
	if got := fmt.Sprint(bars.Series); got != "[{mesh [413 423] [411 421] [415 425] <nil>} {torus [513 523] [511 521] [515 525] <nil>}]" {
		t.Errorf("the series are %s", got)
	}
	if bars.Note != "Bars are means over alloc.radius, and whiskers span the least to the most." {
		t.Errorf("the note is %q", bars.Note)
	}
}
