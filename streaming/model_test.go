package streaming_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/apps/ingest"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/placement"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// modelCase has the counts that a separate, literal implementation of the model gives.
type modelCase struct {
	Name, Graph, App, Place string
	Root                    json.Number
	Seed                    uint64
	Set                     map[string]json.RawMessage
	Want                    struct {
		streaming.Total
		IncrementCycles []int64 `json:"increment_cycles"`
		Explain         explain.Accounts
	}
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func modelCases(t *testing.T, path string) (cases []modelCase) {
	t.Helper()
	if err := json.Unmarshal(readFile(t, path), &cases); err != nil || len(cases) == 0 {
		t.Fatalf("%s has %d cases: %v", path, len(cases), err)
	}
	return cases
}

func (c modelCase) run(t *testing.T, dataDir string, options streaming.Options) *streaming.Result {
	t.Helper()
	stream, err := graph.Open(t.Context(), filepath.Join(dataDir, c.Graph), graph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	options.Config, options.Seed, options.Root = configs.Default(), c.Seed, c.Root.String()
	for key, value := range c.Set {
		if err := options.Config.Set(key, strings.Trim(string(value), `"`)); err != nil {
			t.Fatal(err)
		}
	}
	if c.Place != "" {
		file, err := placement.Load(filepath.Join(dataDir, c.Place))
		if err == nil {
			options.Moves, err = placement.Files{Cells: file}.Moves(stream, options.Config.Chip)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	app := map[string]streaming.App{"bfs": bfs.App(), "ingest": ingest.App()}[c.App]
	outcome, err := streaming.Run(t.Context(), app, stream, options)
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Result
}

func (c modelCase) check(t *testing.T, result *streaming.Result) {
	t.Helper()
	var cycles []int64
	for _, row := range result.Increments {
		cycles = append(cycles, row.Cycles)
	}
	got, want := result.Total, c.Want
	if got.Cycles != want.Cycles || got.Hops != want.Hops || got.Actions != want.Actions ||
		got.ActionsWorked != want.ActionsWorked || got.Objects != want.Objects ||
		math.Abs(got.EnergyUJ-want.EnergyUJ) > 1e-3 || math.Abs(got.MeanActive-want.MeanActive) > 1e-4 ||
		!slices.Equal(cycles, want.IncrementCycles) || !result.Verified {
		t.Errorf("\n got %+v %v\nwant %+v", got, cycles, want)
	}
}

func checkCases(t *testing.T, path, dataDir string) {
	for _, c := range modelCases(t, path) {
		for i, kernel := range mesh.Kernels() {
			t.Run(c.Name+"/"+string(kernel), func(t *testing.T) {
				t.Parallel()
				c.check(t, c.run(t, dataDir, streaming.Options{Kernel: kernel, Workers: 1 + i}))
			})
		}
	}
}

func TestModelCountsOnSmallStreams(t *testing.T) {
	checkCases(t, filepath.Join("testdata", "model.json"), "testdata")
}

func TestModelCountsOnRealStreams(t *testing.T) {
	checkCases(t, shareddata.Path(t, "expected/model.json"), shareddata.Path(t, "data"))
}

func TestCountsAndAccountsBeyondThePapersChip(t *testing.T) {
	for _, c := range modelCases(t, shareddata.Path(t, "expected/extensions.json")) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			dataDir := shareddata.Path(t, "data")
			c.check(t, c.run(t, dataDir, streaming.Options{}))
			if strings.Contains(c.Graph, "_50000_") && os.Getenv("CCASIM_SOAK") == "" {
				return // its accounts take many seconds
			}
			result := c.run(t, dataDir, streaming.Options{Explain: true})
			c.check(t, result)
			got, want := result.Explain.Accounts, c.Want.Explain
			if want.Cycles, want.Tail = c.Want.Cycles, got.Tail; got != want { // the cases have no tail
				t.Errorf("\n got %+v\nwant %+v", got, want)
			}
		})
	}
}

type cycleLog struct{ lines []string }

func (l *cycleLog) Observe(chip *sim.Chip, cycle int64, active int) {
	counts := chip.Counts()
	l.lines = append(l.lines, fmt.Sprintf("%d\t%d\t%d\t%d", cycle, active, counts.Hops, counts.Actions))
}

func TestModelOnEveryCycle(t *testing.T) {
	for _, c := range modelCases(t, filepath.Join("testdata", "model.json")) {
		if c.Name != "tiny" && c.Name != "hubs" {
			continue
		}
		want := strings.Split(strings.TrimSpace(string(readFile(t, shareddata.Path(t, "expected/"+c.Name+".cycles.tsv")))), "\n")[1:]
		log := &cycleLog{}
		c.run(t, "testdata", streaming.Options{Observer: log})
		if !slices.Equal(log.lines, want) {
			t.Errorf("%s: cycle, active cells, hops and actions differ:\n got %q\nwant %q", c.Name, log.lines, want)
		}
	}
}
