package policy_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/internal/study/sweep"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/streaming"
)

func TestASweepCanNameEachKind(t *testing.T) {
	own := policy.Set{
		Placements: allIn(5).set().Placements,
		Allocators: allocator(func(int) int { return 0 }).set().Allocators,
		Dealers:    dealer(func(int) int { return 7 }).set().Dealers,
		Routings:   routing(func(r *policy.Route) mesh.Directions { return firstOf(mesh.West|mesh.East, r) }).set().Routings,
		Schedulers: named[policy.Scheduler](actFirst{}),
		Throttles:  throttle(func(policy.Refusal) int { return 1 }).set().Throttles,
		Hooks:      hook(func(policy.Message) bool { return true }).set().Hooks,
	}
	text := "graph = 'rmat:scale=5'\nconfig = '8x8'\nexplain = true\n[set]\n"
	for key := range own.Names() {
		text += key + " = 'mine'\n"
	}
	folder := t.TempDir()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	must(os.WriteFile(filepath.Join(folder, "plan.toml"), []byte(text), 0o666))
	plan, err := sweep.ReadPlan(filepath.Join(folder, "plan.toml"), own.Names())
	must(err)
	s, err := sweep.New(t.Context(), plan, sweep.Host{Apps: apps.All(), Policies: own, Notice: func(string) {}, Progress: func(int) {}})
	must(err)
	must(s.Attach(t.Context(), folder))
	defer s.Close()
	must(s.RunHere(t.Context()))
	must(s.Failures())
	saved, err := os.ReadFile(filepath.Join(folder, "runs", "000001.json"))
	must(err)
	result, err := streaming.ReadResult(bytes.NewReader(saved))
	must(err)
	for key := range own.Names() {
		if name, _ := result.Config.Get(key); name != "mine" || !result.Verified || result.Explain == nil {
			t.Errorf("%s is %s in %+v", key, name, result)
		}
	}
}
