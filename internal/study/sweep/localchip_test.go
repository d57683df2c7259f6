package sweep

import (
	"path/filepath"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/sim"
)

const localPreset = "32x32-local.toml"

func TestLocalChipHasThePapersCellsAndCosts(t *testing.T) {
	local, err := configs.Load(localPreset)
	if err != nil {
		t.Fatal(err)
	}
	paper := configs.Default()
	paper.Energy.BufferBitTransistors = 12
	if area := sim.AreaMM2(local); local.Chip != paper.Chip || local.Energy != paper.Energy || area > 590.2*1.05 {
		t.Errorf("it has %.1f mm², %+v and %+v", area, local.Chip, local.Energy)
	}
	for _, plan := range []string{"local-seeds.toml", "rate.toml"} {
		mustCheck(t, "../../../plans/"+plan, testHost(t.TempDir()))
	}
}

func TestLocalChipHalvesThePapersCyclesAndEnergy(t *testing.T) {
	published := map[string]struct{ cycles, energyUJ float64 }{"snowball50k": {43_341, 2_929}, "edge50k": {67_725, 4_669}}
	dir := study(t, "graph = ['snowball50k', 'edge50k']\nconfig = '"+localPreset+"'")
	host := testHost(dir)
	host.DataDir = shareddata.Path(t, "data/graphchallenge")
	s := mustCheck(t, filepath.Join(dir, "plan.toml"), host)
	mustRun(t, s)
	for _, r := range s.runs {
		paper := published[r.input.spec]
		if r.input.source.StandIn || r.Status != done || float64(r.total.Cycles) > paper.cycles/2 || r.total.EnergyUJ > paper.energyUJ/2 {
			t.Errorf("%s on %+v is %s, with %d cycles and %.0f µJ; the paper has %+v", s.describe(r), r.input.source, r.Status, r.total.Cycles, r.total.EnergyUJ, paper)
		}
	}
}
