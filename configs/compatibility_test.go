package configs

import (
	"os"
	"strings"
	"testing"
)

func TestFormat1Loads(t *testing.T) {
	got, err := Load("testdata/format1.toml")
	if err != nil {
		t.Fatal(err)
	}
	want := Default() // for keys that came later
	want.Chip = Chip{Width: 12, Height: 7, MemoryKiB: 512, ClockGHz: 1.5}
	want.Network = Network{Topology: Torus, Routing: "xy", Buffer: 6, Throttle: 9, RouteWhileBusy: true}
	want.Core = Core{ActionQueue: 64, DiffusionQueue: 128, BranchPredictor: true, BranchPenalty: 3}
	want.Vertex = Vertex{Edges: 10, Ghosts: 2, Placement: Ordered, Rhizomes: 4, RhizomeCutoff: 16}
	want.Alloc, want.IO, want.Run = Alloc{Policy: Random, Radius: 1}, IO{Deal: Interleaved}, Run{Termination: Acks, MaxCycles: 1e6}
	want.Energy = Energy{
		MemoryBytesPerMM2: 4e6, TransistorsPerMM2: 1e8, RouterTransistors: 70000, CoreTransistors: 90000, BufferBitTransistors: 12,
		TorusRouterFactor: 1.25, FlitBits: 128, HopPJPerBitMM: 0.5, ReadPJ: 6, WritePJ: 10, LeakageUWPer32KiB: 20,
	}
	if got != want || got.Validate() != nil {
		t.Errorf("\n got %+v\nwant %+v\n%v", got, want, got.Validate())
	}
}

func TestEveryKeyIsDocumentedOnce(t *testing.T) {
	page, err := os.ReadFile("../docs/configuration.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "## Keys")
	table, _, _ = strings.Cut(table, "## Limits")
	for _, key := range Keys() {
		if n := strings.Count(table, "`"+key+"`"); n != 1 {
			t.Errorf("%s is in the table %d times", key, n)
		}
	}
}
