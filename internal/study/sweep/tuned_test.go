package sweep

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/sim"
)

const tunedPreset = "32x32-tuned.toml"

func TestTunedChipIsHonestAndFromItsPlan(t *testing.T) {
	tuned, err := configs.Load(tunedPreset)
	if err != nil {
		t.Fatal(err)
	}
	charged := configs.Default()
	charged.Energy.BufferBitTransistors = 12
	if tuned.Chip != charged.Chip || tuned.Energy != charged.Energy {
		t.Errorf("its cells or its costs are not the paper's: %+v, %+v", tuned.Chip, tuned.Energy)
	}
	if area := sim.AreaMM2(tuned); area > 590.2*1.05 {
		t.Errorf("its area is %.1f mm²", area)
	}
	s := mustCheck(t, "../../../plans/tune.toml", testHost(t.TempDir()))
	if !slices.ContainsFunc(s.points, func(p *point) bool { return p.options.Config == tuned }) {
		t.Error("plans/tune.toml does not try it")
	}
}

func TestTunedChipTakesTwoThirdsOfThePapersCycles(t *testing.T) {
	published := map[string]int64{"snowball50k": 43_341, "edge50k": 67_725}
	dir := study(t, "graph = ['snowball50k', 'edge50k']\nseed = [1, 2]\nconfig = '"+tunedPreset+"'")
	host := testHost(dir)
	host.DataDir = shareddata.Path(t, "data/graphchallenge")
	s := mustCheck(t, filepath.Join(dir, "plan.toml"), host)
	if s.StandIns() != nil {
		t.Fatalf("%s lacks %v", host.DataDir, s.StandIns())
	}
	mustRun(t, s)
	for _, r := range s.runs {
		if limit := published[r.input.spec] * 2 / 3; r.total.Cycles > limit {
			t.Errorf("%s took %d cycles; the limit is %d", s.describe(r), r.total.Cycles, limit)
		}
	}
}
