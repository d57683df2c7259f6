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
	n, c, e := &want.Network, &want.Core, &want.Energy
	n.Topology, n.Routing, n.Buffer, n.Throttle, n.RouteWhileBusy = Torus, "xy", 6, 9, true
	c.ActionQueue, c.DiffusionQueue, c.Prune, c.BranchPredictor, c.BranchPenalty = 64, 128, false, true, 3
	want.Vertex = Vertex{Edges: 10, Ghosts: 2, Placement: Ordered, Rhizomes: 4, RhizomeCutoff: 16}
	want.Alloc, want.IO.Deal, want.Run = Alloc{Policy: Random, Radius: 1}, Interleaved, Run{Termination: Acks, MaxCycles: 1e6}
	e.MemoryBytesPerMM2, e.TransistorsPerMM2, e.RouterTransistors, e.CoreTransistors, e.BufferBitTransistors = 4e6, 1e8, 70000, 90000, 12
	e.TorusRouterFactor, e.FlitBits, e.HopPJPerBitMM, e.ReadPJ, e.WritePJ, e.LeakageUWPer32KiB = 1.25, 128, 0.5, 6, 10, 20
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
