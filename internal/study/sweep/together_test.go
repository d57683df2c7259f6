package sweep

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const sizes = "graph = 'g.tsv'\nset.chip.width = [4, 8, 8]\nset.chip.height = [4, 4, 8]\ntogether = ['chip.width', 'set.chip.height']\n"

func TestAxesMoveTogether(t *testing.T) {
	s := mustLoad(t, study(t, sizes+"set.network.buffer = [1, 2]"))
	var got []string
	for _, p := range s.points {
		got = append(got, s.designName(p, s.designAxes()))
	}
	want := []string{
		"height 4, width 4, buffer 1", "height 4, width 4, buffer 2", "height 4, width 8, buffer 1", "height 4, width 8, buffer 2",
		"height 8, width 8, buffer 1", "height 8, width 8, buffer 2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestSkippedCombinationsAreListed(t *testing.T) {
	dir := study(t, "graph = 'g.tsv'\nskip_invalid = true\nset.network.topology = ['mesh', 'torus']\nset.network.routing = ['yx', 'west-first']")
	host, notices := testHost(dir), ""
	host.Notice = func(text string) { notices += text }
	s := mustCheck(t, filepath.Join(dir, "plan.toml"), host)
	if rows := s.skippedRows(); s.Runs() != 3 || len(rows) != 2 || !slices.Contains(rows[1], "torus") || len(s.Report().Skipped) != 1 {
		t.Errorf("there are %d runs, and skipped.csv is %q", s.Runs(), rows)
	}
	if !strings.Contains(notices, "skipping network.routing=west-first, network.topology=torus: ") {
		t.Errorf("the notices are %q", notices)
	}
}

func TestSpeedupsPairRunsBySeedAndOtherSettings(t *testing.T) {
	s := mustLoad(t, study(t, "graph = 'g.tsv'\nseed = [1, 2, 3]\nset.network.buffer = [1, 2]\nset.network.topology = ['torus', 'mesh']\nbaseline.network.topology = 'mesh'"))
	s.end(s.points[3].runs[0], failure(errors.New("no")))
	invent(s, func(r *run) (float64, float64) {
		buffer := float64(r.options.Config.Network.Buffer)
		if r.options.Config.Network.Topology == "mesh" {
			return 10 * buffer * float64(r.seed*r.seed), 2
		}
		return 10 * float64(r.seed), 3
	})
	averages := s.averages()
	for i, want := range []spread{{2, 1, 1, 3, 3}, {1, 0, 1, 1, 3}, {5, 1.4142135623730951, 4, 6, 2}, {1, 0, 1, 1, 2}} {
		if got := averages[i].of[speedup]; got != want {
			t.Errorf("point %d has the speed-up %v, want %v", i+1, got, want)
		}
	}
	if got := averages[0].of[energyRatio].Mean; got != 1.5 {
		t.Errorf("the energy ratio is %v", got)
	}
}

func TestBaselineTakesAlongWhatMovesWithIt(t *testing.T) {
	s := mustLoad(t, study(t, sizes+"baseline.chip.height = 8"))
	for _, p := range s.points {
		if p.baseline != s.points[2] {
			t.Errorf("%q has the baseline %v", p.values, p.baseline)
		}
	}
}

func TestFaultsInTogetherSkipAndBaseline(t *testing.T) {
	const lists = "graph = 'g.tsv'\nset.chip.width = [4, 4]\nset.chip.height = [4, 4]\nset.network.buffer = [1, 2, 3]\n"
	for plan, want := range map[string]string{
		lists + "together = ['chip.width', 'network.buffer']": ":5: chip.width and network.buffer move together, so their lists must be equally long; they have 2 and 3",
		lists + "together = ['chip.width', 'chip.height']":    ":5: the lists that move together give [4, 4] twice",
		lists + "together = ['chip.width', 'chip.hieght']":    `:5: the plan gives no values for "chip.hieght"; did you mean "chip.height"`,
		lists + "together = ['chip.width', 'chip.width']":     ":5: together names chip.width twice",
		lists + "together = 'chip.width'":                     ":5: together takes two or more keys",
		lists + "together = ['seed', 'chip.width']":           ":5: seed cannot be named here",
		lists + "set.skip_invalid = true":                     ":5: skip_invalid belongs above the first table",

		sizes + "skip_invalid = 'perhaps'":                          `:5: skip_invalid is "perhaps"`,
		sizes + "baseline.chip.width = 8":                           ":5: the baseline could be (chip.height=4, chip.width=8) or (chip.height=8, chip.width=8)",
		sizes + "baseline.chip.width = 9":                           ":5: the baseline has chip.width = 9, and the sweep runs only [4, 8]",
		sizes + "baseline.chip.width = [4]":                         ":5: the baseline takes one value",
		sizes + "baseline.graph = 'g.tsv'":                          ":5: graph is part of the workload",
		sizes + "baseline.chip.width = 4\nbaseline.chip.height = 8": ":5: the baseline, height 8, width 4, is not a combination",
		sizes + "set.network.express = [0, 1]":                      "; skip_invalid = true leaves out such combinations",
		sizes + "set.network.express = 1\nskip_invalid = true":      ": no combination can be built: network.express is 1",
	} {
		dir := study(t, plan)
		if _, err := check(filepath.Join(dir, "plan.toml"), testHost(dir)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
