package sim

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
)

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*want }

func TestTheAuthorsCountsGiveThePublishedEnergies(t *testing.T) {
	text, err := os.ReadFile(shareddata.Path(t, "expected/paper.json"))
	if err != nil {
		t.Fatal(err)
	}
	var rows []struct {
		Counts
		Published float64 `json:"table2_energy_uj"`
	}
	if err := json.Unmarshal(text, &rows); err != nil || len(rows) != 8 {
		t.Fatalf("%d rows: %v", len(rows), err)
	}
	for _, row := range rows {
		if got := row.Energy(configs.Default()).Total(); !near(got, row.Published, 0.003) {
			t.Errorf("%+v: got %.1f µJ", row, got)
		}
	}
}

func TestAreaAndEnergy(t *testing.T) {
	paper := configs.Default()
	if got := AreaMM2(paper); !near(got, 590.2, 1e-4) {
		t.Errorf("the paper's chip is %v mm²", got)
	}
	// The authors' counts for BFS on edge50k, for which they publish 4,669 µJ.
	counts := Counts{Cycles: 67725, Hops: 93839480, Actions: 4394868, ActionsWorked: 1664158}
	if got := counts.Energy(paper).Total(); !near(got, 4669, 0.003) {
		t.Errorf("got %v µJ", got)
	}

	torus := paper
	torus.Network.Topology = configs.Torus
	if got, want := AreaMM2(torus)-AreaMM2(paper), 1024*0.5*67584/91e6; !near(got, want, 1e-9) {
		t.Errorf("a torus adds %v mm², want %v", got, want)
	}
	longer := 2 * 31.0 / 32 * math.Sqrt(AreaMM2(torus)/AreaMM2(paper))
	if got := counts.Energy(torus).NetworkUJ / counts.Energy(paper).NetworkUJ; !near(got, longer, 1e-9) {
		t.Errorf("a torus's hop costs %v times as much, want %v", got, longer)
	}

	deep := paper
	deep.Network.Buffer, deep.Energy.BufferBitTransistors = 8, 12
	if got, want := AreaMM2(deep)-AreaMM2(paper), 1024*4*4*256*12/91e6; !near(got, want, 1e-9) {
		t.Errorf("deeper buffers add %v mm², want %v", got, want)
	}
}
