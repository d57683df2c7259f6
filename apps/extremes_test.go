package apps_test

import (
	"encoding/json"
	"errors"
	"math"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// optionsWith returns options for a 4×4 chip, changed by words such as key=value.
func optionsWith(t *testing.T, settings string) streaming.Options {
	t.Helper()
	config := configs.Default()
	for setting := range strings.FieldsSeq("chip.width=4 chip.height=4 " + settings) {
		key, value, _ := strings.Cut(setting, "=")
		if err := config.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	return streaming.Options{Config: config, Seed: math.MaxUint64, Workers: 1}
}

func generated(t *testing.T, spec string) *graph.Stream {
	t.Helper()
	stream, err := graph.Open(t.Context(), spec, graph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return stream
}

func TestSettingsAtTheEndsOfTheirRanges(t *testing.T) {
	stream := generated(t, "rmat:scale=3,edgefactor=3")
	for name, settings := range map[string]string{
		"one cell":        "chip.width=1 chip.height=1 network.topology=torus vertex.edges=1",
		"one row":         "chip.width=4096 chip.height=1 network.topology=torus vertex.edges=2",
		"one column":      "chip.width=1 chip.height=4096",
		"least room":      "network.buffer=1 core.action_queue=1 core.diffusion_queue=1 network.throttle=0 vertex.edges=1 vertex.ghosts=1 alloc.radius=0",
		"most room":       "network.buffer=256 core.action_queue=1000000000 core.diffusion_queue=1000000000 vertex.edges=1024 vertex.ghosts=64 chip.memory_kib=16777216",
		"widest ghosts":   "vertex.edges=1 vertex.ghosts=64 alloc.radius=8192 run.termination=acks run.max_cycles=1000000000000000",
		"most rhizomes":   "vertex.rhizomes=256 vertex.rhizome_cutoff=1",
		"longest waits":   "network.throttle=100000 chip.width=2 chip.height=1",
		"least energy":    "chip.clock_ghz=1000 energy.router_transistors=0 energy.core_transistors=0 energy.hop_pj_per_bit_mm=0 energy.read_pj=0 energy.write_pj=0 energy.leakage_uw_per_32kib=0",
		"greatest energy": "chip.clock_ghz=0.001 energy.memory_bytes_per_mm2=1 energy.transistors_per_mm2=1 energy.router_transistors=1e12 energy.flit_bits=65536 energy.hop_pj_per_bit_mm=1e6",
	} {
		t.Run(name, func(t *testing.T) {
			options := optionsWith(t, settings)
			for _, app := range apps.All() {
				// Messages take long to cross a long chip, so it runs just one application.
				if options.Config.Vertex.Rhizomes > 1 && !app.Rhizomes || options.Config.Chip.Cells() > 16 && app.Name != "bfs" {
					continue
				}
				outcome, err := streaming.Run(t.Context(), app, stream, options)
				if err != nil || !outcome.Result.Verified {
					t.Fatalf("%s is not verified: %v", app.Name, err)
				}
				if _, err := json.Marshal(outcome.Result); err != nil { // as it is for a NaN or an infinity
					t.Errorf("%s: %v", app.Name, err)
				}
			}
		})
	}
}

func TestARunTooLargeForTheHostIsRefused(t *testing.T) {
	stream := generated(t, "rmat:scale=16,edgefactor=1")
	options := optionsWith(t, "chip.width=32 chip.height=32 vertex.edges=1024 vertex.ghosts=64 chip.memory_kib=16777216")
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(100 << 20))
	for _, app := range apps.All() {
		_, err := streaming.Run(t.Context(), app, stream, options)
		if _, refused := errors.AsType[*streaming.InputError](err); !refused || !strings.Contains(err.Error(), "host's memory") {
			t.Errorf("%s: got %v, want a refusal", app.Name, err)
		}
	}
}
