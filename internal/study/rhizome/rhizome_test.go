package rhizome

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/testutil/compatibility"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/streaming"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, spec string) *graph.Stream {
	t.Helper()
	input, err := graph.Open(t.Context(), spec, graph.Options{})
	check(t, err)
	return input
}

func planOf(channels configs.Channels, chips ...Published) Plan {
	change := func(c *configs.Config) error { return c.Set("network.channels", string(channels)) }
	return Plan{Chips: chips, Change: change, Options: streaming.Options{Seed: 1}, Simulate: streaming.Run}
}

func small(topology configs.Topology) Published {
	return Published{topology, 4, 3, Runs{100, 300}, Runs{1000}, Runs{400}}
}

const smallGraph = "er:vertices=200,edges=1000"

func TestCountsAreThoseOfAPlainRunAndChangesAreNamedInEveryFile(t *testing.T) {
	input, plan := open(t, smallGraph), planOf(configs.VirtualChannels, small(configs.Mesh), small(configs.Torus))
	plan.Options.Explain = true
	r, err := plan.Run(t.Context(), input)
	check(t, err)
	torus := r.Chips[1]
	plain, err := streaming.Run(t.Context(), bfs.App(), input, streaming.Options{Config: torus.Config, Seed: 1, Mode: streaming.Static})
	check(t, err)
	total := plain.Result.Total
	if want := (Comparison{total.Cycles, Runs{100, 300}, float64(total.Cycles)/200 - 1}); !reflect.DeepEqual(torus.Cycles, want) ||
		torus.Hops.Ours != total.Hops || torus.Actions.Ours != total.Actions || !torus.Verified || torus.Config.Network.Throttle != 3 {
		t.Errorf("got %+v, for a run of %+v", torus, total)
	}

	folder := t.TempDir()
	files := report.NewFolder(folder, Contents().Record)
	r.Chips[0].Explain = nil // one chip's figures are enough
	r.AddFiles(files)
	check(t, files.Save())
	for _, name := range []string{"rhizome.txt", "rhizome.csv", "rhizome-cycles.svg", "rhizome-differences.svg", "explain-rhizome-torus4-links.svg"} {
		if text, err := os.ReadFile(filepath.Join(folder, name)); !strings.Contains(string(text), "network.channels=virtual") {
			t.Errorf("%s does not name the change (%v)", name, err)
		}
	}
}

func TestAFailureKeepsTheChipsThatAreDone(t *testing.T) {
	plan := planOf(configs.OneChannel, small(configs.Mesh), small(configs.Torus))
	plan.Simulate = func(ctx context.Context, app streaming.App, input *graph.Stream, options streaming.Options) (*streaming.Outcome, error) {
		if options.Config.Network.Topology == configs.Torus {
			return nil, errors.New("as told")
		}
		return streaming.Run(ctx, app, input, options)
	}
	r, err := plan.Run(t.Context(), open(t, smallGraph))
	if err == nil || err.Error() != "torus4: as told" || !r.Partial || len(r.Chips) != 1 || len(r.Chips[0].Changed) != 0 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestFormat1Reads(t *testing.T) {
	sample, err := os.ReadFile("testdata/format1.json")
	check(t, err)
	var r Report
	check(t, json.Unmarshal(sample, &r))
	again, err := json.Marshal(&r)
	check(t, err)
	if lost := compatibility.LostValues(sample, again); len(lost) > 0 || r.Format != 1 || r.Chips[0].Cycles.Ours != 80786 {
		t.Errorf("it reads as %+v, and has lost %q", r, lost)
	}
	folder := t.TempDir()
	check(t, os.WriteFile(filepath.Join(folder, Contents().Record), sample, 0o666))
	if charts, err := SavedCharts(folder); err != nil || !reflect.DeepEqual(charts["rhizome-cycles"], r.cyclesChart()) {
		t.Errorf("its charts are %+v, %v", charts, err)
	}
}

func TestPublishedCountsAreCopiedRightly(t *testing.T) {
	text, err := os.ReadFile(shareddata.Path(t, "expected/rhizome-paper.json"))
	check(t, err)
	var want struct{ Chips []Published }
	check(t, json.Unmarshal(text, &want))
	if !reflect.DeepEqual(Chips(), want.Chips) {
		t.Errorf("got %+v, want %+v", Chips(), want.Chips)
	}
}

// The larger chips take too long for a test.
func TestTheSmallestChipsAgreeWithTheAuthors(t *testing.T) {
	shareddata.Path(t, "expected/rhizome-paper.json") // not read, but these are full-size runs
	input := open(t, Graph)
	if first := []graph.Edge{{To: 24946}, {To: 186443}, {To: 152819}}; !slices.Equal(input.Edges()[:3], first) {
		t.Errorf("the graph begins %v, and that of NetworkX %v", input.Edges()[:3], first)
	}
	for name, channels := range map[string]configs.Channels{"mesh16": configs.OneChannel, "torus16": configs.PhysicalChannels} {
		chips, err := Choose(name)
		check(t, err)
		r, err := planOf(channels, chips...).Run(t.Context(), input)
		check(t, err)
		for _, m := range r.Chips[0].measures() {
			if math.Abs(m.Difference) > 0.05 || !r.Chips[0].Verified {
				t.Errorf("%s: %+v", name, m)
			}
		}
	}
}
