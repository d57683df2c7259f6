package paper

import (
	"bytes"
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
	"github.com/ccasim/ccasim/internal/testutil/compatibility"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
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

// open makes "star", whose centre needs ghosts, and opens any other name as a generator.
func open(ctx context.Context, name string) (*graph.Stream, error) {
	if name != "star" {
		return graph.Open(ctx, name, graph.Options{Increments: 2})
	}
	var spokes []graph.Edge
	for leaf := range uint32(100) {
		spokes = append(spokes, graph.Edge{To: leaf + 1})
	}
	return graph.New(name, 101, [][]graph.Edge{spokes[:40], spokes[40:]}, nil)
}

func small(name string) Published {
	figures := Figures{TimeUS: 2, EnergyUJ: 4, Cycles: []int64{500, 1500}}
	return Published{Graph: name, Size: "small", Figure: 8, Vertices: 101, Edges: []int64{40, 60}, Ingestion: figures, BFS: figures}
}

func planOf(streams ...Published) Plan {
	return Plan{Streams: streams, Options: streaming.Options{Config: configs.Default(), Seed: 3}, Open: open, Simulate: streaming.Run}
}

func TestFiguresAreThoseOfAPlainRun(t *testing.T) {
	for _, own := range policies() {
		plan := planOf(small("star"))
		plan.Options.Config.Alloc.Policy = own
		e := must(plan.Run(t.Context()))(t).Streams[0].BFS
		plain := must(streaming.Run(t.Context(), bfs.App(), must(open(t.Context(), "star"))(t), plan.Options))(t).Result

		total := plain.Total
		if e.TimeUS != (Comparison{total.TimeUS, 2, total.TimeUS/2 - 1}) || e.EnergyUJ != (Comparison{total.EnergyUJ, 4, total.EnergyUJ/4 - 1}) {
			t.Errorf("%s: time %+v and energy %+v, for a run of %+v", own, e.TimeUS, e.EnergyUJ, total)
		}
		if want := []int64{plain.Increments[0].Cycles, plain.Increments[1].Cycles}; !slices.Equal(e.IncrementCycles.Ours, want) || !e.Verified {
			t.Errorf("%s: cycles %v, verified %v; want %v", own, e.IncrementCycles.Ours, e.Verified, want)
		}
		if points := len(e.activation.Lines[0].X); int64(points) != total.Cycles || len(e.activation.Marks) != 2 {
			t.Errorf("%s: the activation plot has %d points and %d marks, for %d cycles", own, points, len(e.activation.Marks), total.Cycles)
		}
		if e.Allocation[own] != total.Cost || e.Allocation[configs.Random].Hops <= e.Allocation[configs.Vicinity].Hops {
			t.Errorf("%s: the policies cost %+v", own, e.Allocation)
		}
	}
}

func TestOnlyThePapersInputAndChipReproduceIt(t *testing.T) {
	otherEdges := small("star")
	otherEdges.Edges = []int64{50, 50}
	for _, c := range []struct {
		published  Published
		key, value string
		want       []string
	}{
		{small("star"), "run.max_cycles", "1000000", nil},
		{small("star"), "network.route_while_busy", "true", []string{otherChip}},
		{small("star"), "energy.read_pj", "6", []string{otherChip}},
		{otherEdges, "chip.width", "32", []string{otherInput}},
		{small("rmat:scale=4"), "chip.width", "4", []string{standIn, otherChip}},
	} {
		plan := planOf(c.published)
		if err := plan.Options.Config.Set(c.key, c.value); err != nil {
			t.Fatal(err)
		}
		s := must(plan.Run(t.Context()))(t).Streams[0]
		if !slices.Equal(s.Caveats, c.want) || s.Reproduction != (c.want == nil) {
			t.Errorf("%s with %s=%s: reproduction %v, caveats %q; want %q", s.Name, c.key, c.value, s.Reproduction, s.Caveats, c.want)
		}
	}
}

func TestAStandInIsMarkedInEveryFileAndRow(t *testing.T) {
	plan, folder := planOf(small("rmat")), t.TempDir()
	plan.Open = func(ctx context.Context, _ string) (*graph.Stream, error) { return open(ctx, "rmat:scale=4") }
	if err := must(plan.Run(t.Context()))(t).Save(folder); err != nil {
		t.Fatal(err)
	}
	const plots, tables = 5, 4
	files := slices.DeleteFunc(must(os.ReadDir(folder))(t), func(file os.DirEntry) bool { return file.Name() == ".paper.json.sha256" })
	if len(files) != 4*plots+tables {
		t.Errorf("the folder has %v", files)
	}
	for _, file := range files {
		parts := []string{string(must(os.ReadFile(filepath.Join(folder, file.Name())))(t))}
		switch lines := strings.Split(strings.TrimSpace(parts[0]), "\n"); filepath.Ext(file.Name()) {
		case ".png", ".pdf": // drawn as the SVG is
			continue
		case ".csv":
			parts = lines[1:]
		case ".txt":
			parts = append(parts, slices.DeleteFunc(lines, func(line string) bool { return !strings.Contains(line, "rmat") })...)
		}
		if slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(part, standIn) }) {
			t.Errorf("%s does not say %q throughout", file.Name(), standIn)
		}
	}
}

func TestAFailureKeepsTheFinishedStreams(t *testing.T) {
	plan, runs := planOf(small("star"), small("star")), 0
	plan.Simulate = func(ctx context.Context, app streaming.App, s *graph.Stream, o streaming.Options) (*streaming.Outcome, error) {
		if runs++; runs > RunsPerStream+1 {
			return nil, context.Canceled
		}
		return streaming.Run(ctx, app, s, o)
	}
	r, err := plan.Run(t.Context())
	if !errors.Is(err, context.Canceled) || !r.Partial || len(r.Streams) != 1 || !strings.Contains(r.Text(), "Partial result") {
		t.Errorf("error %v, and the report:\n%s", err, r.Text())
	}
}

func TestFormat1KeepsItsFields(t *testing.T) {
	sample := must(os.ReadFile("testdata/format1.json"))(t)
	decoder := json.NewDecoder(bytes.NewReader(sample))
	decoder.DisallowUnknownFields()
	var r Report
	if err := decoder.Decode(&r); err != nil {
		t.Fatal(err)
	}
	if s := r.Streams[1]; r.Format != 1 || !s.Reproduction || s.BFS.TimeUS.Published != 43 || s.BFS.Allocation[configs.Vicinity].Cycles != 44449 {
		t.Errorf("the sample reads as %+v", r)
	}
	if lost := compatibility.LostValues(sample, must(json.Marshal(&r))(t)); len(lost) > 0 {
		t.Errorf("written again, it has lost %q", lost)
	}
}

func TestPublishedFiguresAreCopiedRightly(t *testing.T) {
	var rows []struct {
		Sampling, App string
		Vertices      int
		Energy        float64 `json:"table2_energy_uj"`
		Time          float64 `json:"table2_time_us"`
		Edges         []int64 `json:"increment_edges"`
		Cycles        []int64 `json:"increment_cycles"`
	}
	if err := json.Unmarshal(must(os.ReadFile(shareddata.Path(t, "expected/paper.json")))(t), &rows); err != nil {
		t.Fatal(err)
	}
	for i, p := range append(Streams50k(), Streams500k()...) {
		for j, figures := range []Figures{p.Ingestion, p.BFS} {
			row := rows[2*i+j]
			if p.Graph != row.Sampling+p.Size || p.Vertices != row.Vertices || !slices.Equal(p.Edges, row.Edges) ||
				!reflect.DeepEqual(figures, Figures{row.Time, row.Energy, row.Cycles}) {
				t.Errorf("%+v, want %+v", p, row)
			}
		}
	}
}

func TestTheRealStreamsReproduceTable2(t *testing.T) {
	options, plan := graph.Options{DataDir: shareddata.Path(t, "data/graphchallenge")}, planOf(Streams50k()...)
	plan.Options.Seed = 1
	plan.Open = func(ctx context.Context, name string) (*graph.Stream, error) { return graph.Open(ctx, name, options) }
	r := must(plan.Run(t.Context()))(t)
	if len(r.Streams) != 2 {
		t.Fatalf("%d streams, want 2", len(r.Streams))
	}
	for _, s := range r.Streams {
		for _, e := range s.experiments() {
			if !s.Reproduction || !e.Verified || math.Abs(e.TimeUS.Difference) > 0.05 || math.Abs(e.EnergyUJ.Difference) > 0.02 {
				t.Errorf("%s, %s (%s): time %+v, energy %+v", s.Name, e.label, s.status(), e.TimeUS, e.EnergyUJ)
			}
		}
	}
}
