package sim

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/traces"
)

type none = struct{}

func TestMain(m *testing.M) {
	runtime.GOMAXPROCS(8) // so that a small host still runs many bands
	m.Run()
}

// defaultConfig reads the preset once, which takes longer than a small run.
var defaultConfig = sync.OnceValue(configs.Default)

func newChip(t testing.TB, options Options, settings ...string) *Chip {
	t.Helper()
	config := defaultConfig()
	for _, setting := range append([]string{"chip.width=4", "chip.height=4"}, settings...) {
		key, value, _ := strings.Cut(setting, "=")
		if err := config.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	chip, err := New(config, options)
	if err != nil {
		t.Fatal(err)
	}
	return chip
}

func mustRun(t testing.TB, chip *Chip, batch Batch) {
	t.Helper()
	if err := chip.Run(t.Context(), batch); err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Fatalf("got error %v, want one with %q", err, part)
		}
	}
}

// storm is a tree of messages to random cells: each of depth d > 0 sends one of
// depth d−1 at once and defers another, so it sets off 2^(d+1)−1 in all.
func storm(chip *Chip) func(messages, depth int) Batch {
	cells := uint64(chip.Config().Chip.Cells())
	var gust action.Action[int]
	onward := func(c *action.Context, depth int) { gust.Send(c, c.CellAddress(int(c.Rand()%cells)), depth-1) }
	later := action.NewDiffusion(chip.Registry(), "later", func(c *action.Context, depth int) bool {
		c.Busy(depth % 2)
		return depth > 0
	}, onward)
	gust = action.New(chip.Registry(), "gust", func(c *action.Context, depth int) {
		c.Busy(int(c.Rand() % 3))
		later.Defer(c, depth)
		if c.Predicate(depth > 0) {
			onward(c, depth)
		}
	})
	return func(messages, depth int) Batch {
		return Batch{messages, func(i int) action.Message { return gust.Message(chip.CellAddress(i*7%int(cells)), depth) }}
	}
}

func randomSettings(random *rand.Rand) []string {
	one := func(key string, values ...string) string { return key + "=" + values[random.IntN(len(values))] }
	settings := []string{
		one("chip.width", "1", "2", "5", "9", "18"), one("chip.height", "1", "3", "8"),
		one("network.buffer", "1", "2", "4"), one("network.throttle", "0", "3", "45"),
		one("network.route_while_busy", "true", "false"), one("core.prune", "true", "false"),
		one("core.action_queue", "1", "512"), one("core.diffusion_queue", "1", "1024"),
		one("io.deal", "blocks", "interleaved"), one("network.routing", "yx", "xy", "west-first"),
	}
	if random.IntN(3) == 0 {
		settings = append(settings, "network.topology=torus", one("network.routing", "yx", "xy"))
	}
	return settings
}

// history keeps a digest of every cell's state in every cycle.
type history struct {
	cycles, active int64
	digest         uint64
	states         []traces.State
}

func (h *history) Observe(chip *Chip, cycle int64, active int) {
	size := chip.Config().Chip
	if h.states == nil {
		h.states = make([]traces.State, size.Width*(size.Height+2))
	}
	chip.States(h.states)
	busy := 0
	for i, state := range h.states {
		h.digest = h.digest*31 + uint64(state)
		if i >= size.Width && i < size.Width+size.Cells() && state&^traces.Congested != 0 {
			busy++
		}
	}
	if cycle != h.cycles || busy != active {
		panic(fmt.Sprintf("cycle %d after %d others has %d active cells, and its states show %d", cycle, h.cycles, active, busy))
	}
	h.cycles, h.active = h.cycles+1, h.active+int64(active)
}

func TestWorkersKernelsAndObserversChangeNothing(t *testing.T) {
	type record struct {
		counts Counts
		cells  []CellCounts
		digest uint64
	}
	for seed := range uint64(25) {
		settings := randomSettings(rand.New(rand.NewPCG(seed, 0)))
		run := func(options Options) record {
			options.Seed = seed
			chip := newChip(t, options, settings...)
			blow := storm(chip)
			mustRun(t, chip, blow(40, 4))
			mustRun(t, chip, blow(3, 2))
			r := record{counts: chip.Counts(), cells: chip.CellCounts()}
			if h, ok := options.Observer.(*history); ok {
				if r.digest = h.digest; h.cycles != r.counts.Cycles || h.active != r.counts.ActiveCellCycles {
					t.Fatalf("%v: observed %+v, counted %+v", settings, h, r.counts)
				}
			}
			return r
		}
		want := run(Options{Workers: 1, Kernel: mesh.Portable, Observer: &history{}})
		var hops, actions int64
		for _, cell := range want.cells {
			hops, actions = hops+cell.Hops, actions+cell.Actions
		}
		if want.counts.Actions != 40*31+3*7 || want.counts.ActionsWorked != 40*15+3*3 || hops != want.counts.Hops || actions != want.counts.Actions {
			t.Fatalf("%v: counted %+v, and by cell %d hops and %d actions", settings, want.counts, hops, actions)
		}
		for i, kernel := range mesh.Kernels() {
			if got := run(Options{Workers: 2 + i, Kernel: kernel, Observer: &history{}}); !reflect.DeepEqual(got, want) {
				t.Fatalf("%v, %s: got %+v, want %+v", settings, kernel, got, want)
			}
			if got := run(Options{Workers: 64, Kernel: kernel}); got.counts != want.counts {
				t.Fatalf("%v, %s, unobserved: got %+v, want %+v", settings, kernel, got.counts, want.counts)
			}
		}
	}
}

// The chips above are too small for threads to be worth starting.
func TestThreadsChangeNothingOnABusyChip(t *testing.T) {
	for _, topology := range []string{"mesh", "torus"} {
		var want Counts
		for i, workers := range []int{1, 2, 3, 7} {
			kernels := mesh.Kernels()
			chip := newChip(t, Options{Workers: workers, Kernel: kernels[i%len(kernels)]},
				"chip.width=24", "chip.height=20", "network.topology="+topology, "run.termination=acks")
			mustRun(t, chip, storm(chip)(200, 6))
			if workers == 1 {
				want = chip.Counts()
			}
			if got := chip.Counts(); got != want || got.MeanActive(480) < 0.3 {
				t.Errorf("%s, %d workers: got %+v, want %+v and a busy chip", topology, workers, got, want)
			}
		}
	}
}

func TestTheTerminatorNeverEndsEarlyAndAlwaysEnds(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 1))
		settings := append(randomSettings(random), "run.termination=acks")
		chip := newChip(t, Options{Seed: seed}, settings...)
		blow := storm(chip)
		var gusts int64
		for range 3 {
			messages, depth := 1+random.IntN(20), random.IntN(4)
			// Run fails if anything moves after the terminator fires, or if it never does.
			if err := chip.Run(t.Context(), blow(messages, depth)); err != nil {
				t.Fatalf("%v: %v", settings, err)
			}
			gusts += int64(messages) * (2<<depth - 1)
		}
		kinds := chip.Kinds()
		if acks := kinds["ack"].Actions; kinds["gust"].Actions != gusts || acks > gusts+3*2*18 || acks == 0 && chip.Config().Chip.Cells() > 2 {
			t.Fatalf("%v: got %v, want %d gusts and about an ack for each", settings, kinds, gusts)
		}
	}
}

func TestAWrongTerminatorIsCaught(t *testing.T) {
	for skew, want := range map[int]string{1: "never fired", -1: "fired while work was left"} {
		chip := newChip(t, Options{}, "run.termination=acks")
		batch := storm(chip)(1, 5)
		chip.cells.Expect(0, skew)
		wantError(t, chip.Run(t.Context(), batch), want)
	}
}

func TestACycleAllocatesNothing(t *testing.T) {
	hosts := []Options{{Engine: Reference}}
	for _, kernel := range mesh.Kernels() {
		hosts = append(hosts, Options{Workers: 1, Kernel: kernel})
	}
	for _, options := range hosts {
		chip := newChip(t, options)
		batch := storm(chip)(100, 6)
		mustRun(t, chip, batch) // the queues grow to size
		before := chip.Counts().Cycles
		allocations := testing.AllocsPerRun(1, func() { mustRun(t, chip, batch) })
		if cycles := (chip.Counts().Cycles - before) / 2; allocations > 4 || cycles < 1000 {
			t.Errorf("%+v: %v allocations in %d cycles", options, allocations, cycles)
		}
	}
}

func TestAnEmptyBatchTakesNoCycle(t *testing.T) {
	chip := newChip(t, Options{})
	mustRun(t, chip, Batch{})
	if chip.Counts() != (Counts{}) {
		t.Errorf("got %+v", chip.Counts())
	}
}

func TestPreloadLeavesNothingCounted(t *testing.T) {
	var counts [2]Counts
	for i := range counts {
		h := &history{}
		chip := newChip(t, Options{Observer: h})
		ping := action.New(chip.Registry(), "ping", func(*action.Context, none) {})
		batch := Batch{301, func(int) action.Message { return ping.Message(chip.CellAddress(5), none{}) }}
		if i == 1 {
			if err := chip.Preload(t.Context(), batch); err != nil || h.cycles != 0 {
				t.Fatalf("%v, after %d observed cycles", err, h.cycles)
			}
		}
		mustRun(t, chip, batch)
		counts[i] = chip.Counts()
	}
	if counts[0] != counts[1] {
		t.Errorf("got %+v after a preload, and %+v without", counts[1], counts[0])
	}
}

func TestCancellingStopsAnEndlessRun(t *testing.T) {
	chip := newChip(t, Options{})
	ctx, cancel := context.WithCancel(t.Context())
	var again action.Action[int]
	again = action.New(chip.Registry(), "again", func(c *action.Context, n int) {
		if n == 100 {
			cancel()
		}
		again.Send(c, c.Self(), n+1)
	})
	batch := Messages(again.Message(chip.CellAddress(0), 0))
	if err := chip.Run(ctx, batch); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if err := chip.Run(t.Context(), batch); !errors.Is(err, context.Canceled) {
		t.Fatalf("a failed chip ran again: %v", err)
	}
}

func TestWorkersAreChosenForTheChip(t *testing.T) {
	if got := newChip(t, Options{}).Workers(); got != 1 {
		t.Errorf("a 4×4 chip has %d workers", got)
	}
	if got, want := newChip(t, Options{}, "chip.width=128", "chip.height=128").Workers(), runtime.GOMAXPROCS(0); got != want {
		t.Errorf("a 128×128 chip has %d workers, want %d", got, want)
	}
	_, err := New(configs.Default(), Options{Workers: -1})
	wantError(t, err, "workers is -1")
}
