package sim

import (
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine/fast"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/traces"
)

// snapshot is everything that can be seen of a chip between two cycles.
type snapshot struct {
	counts  Counts
	objects int64
	states  []traces.State
	cells   []CellCounts
}

func snapshotOf(chip *Chip) snapshot {
	size := chip.Config().Chip
	s := snapshot{chip.Counts(), chip.Objects(), make([]traces.State, size.Width*(size.Height+2)), chip.CellCounts()}
	chip.States(s.states)
	return s
}

type observerFunc func(chip *Chip, cycle int64, active int)

func (f observerFunc) Observe(chip *Chip, cycle int64, active int) { f(chip, cycle, active) }

// sampler looks at the chip after every so many cycles, and is told only the active cells of the others.
type sampler struct {
	stride, next int64
	look         Observer
	actives      []int
}

func (s *sampler) Unsampled() int64 { return s.stride - 1 - s.next%s.stride }

func (s *sampler) Observe(chip *Chip, cycle int64, active int) {
	if s.Unsampled() == 0 {
		s.look.Observe(chip, cycle, active)
	}
	s.next, s.actives = cycle+1, append(s.actives, active)
}

// chain is a message that goes from cell to cell, and now and then has a short-lived companion. It
// keeps the chip nearly idle, which the fast engine skips through.
func chain(chip *Chip, links int) Batch {
	cells := uint64(chip.Config().Chip.Cells())
	var pass action.Action[int]
	onward := func(c *action.Context, left int) { pass.Send(c, c.CellAddress(int(c.Rand()%cells)), left-1) }
	later := action.NewDiffusion(chip.Registry(), "pass later", nil, onward)
	pass = action.New(chip.Registry(), "pass", func(c *action.Context, left int) {
		if c.Busy(int(c.Rand() % 5)); left == 0 {
			return
		}
		switch c.Rand() % 8 {
		case 0, 1, 2:
			later.Defer(c, left)
		case 3:
			onward(c, 1)
			fallthrough
		default:
			onward(c, left)
		}
	})
	return Messages(pass.Message(chip.CellAddress(0), links))
}

// randomDesign is randomSettings with acks, the predictor, and limits that some runs fail on.
func randomDesign(random *rand.Rand) []string {
	settings := randomSettings(random)
	for _, extra := range []struct {
		oneIn   int
		setting string
	}{
		{3, "run.termination=acks"}, {3, "core.branch_predictor=true"}, {2, "core.branch_penalty=2"},
		{4, "network.buffer=7"}, {4, "core.action_queue=3"}, {4, "core.diffusion_queue=3"},
		{8, "chip.memory_kib=1"}, {16, fmt.Sprint("run.max_cycles=", 1+random.IntN(200))},
		{40, "chip.width=70"}, // wider than a vector
	} {
		if random.IntN(extra.oneIn) == 0 {
			settings = append(settings, extra.setting)
		}
	}
	return settings
}

// repartition gives the fast engine's bands random rows, as timing their threads might.
func repartition(chip *Chip, random *rand.Rand) {
	height := chip.Config().Chip.Height
	firstRows := []int{0, height}
	for _, row := range random.Perm(height - 1)[:chip.Workers()-1] {
		firstRows = append(firstRows, row+1)
	}
	slices.Sort(firstRows)
	chip.engine.(*fast.Engine).Repartition(firstRows)
}

// compareEngines runs one random design on the reference engine, and then on the fast one: observed, to
// compare every cell in every cycle, and sampled and unobserved, when it runs in bursts. It reports whether the runs failed.
func compareEngines(t *testing.T, seed uint64) (failed bool) {
	random := rand.New(rand.NewPCG(seed, 2))
	settings := randomDesign(random)
	preload, messages, depth := random.IntN(4) == 0, 1+random.IntN(60), random.IntN(4)
	run := func(options Options) (*Chip, string) {
		options.Seed = seed
		chip := newChip(t, options, settings...)
		blow, first := storm(chip), chip.Run
		if preload {
			first = chip.Preload
		}
		_ = first(t.Context(), blow(messages, depth)) // a failed chip returns its error again
		_ = chip.Run(t.Context(), chain(chip, 12))
		return chip, fmt.Sprint(chip.Run(t.Context(), blow(messages/3+1, 1)))
	}

	var (
		cycles  []snapshot
		actives []int
	)
	want, wantErr := run(Options{Engine: Reference, Observer: observerFunc(func(chip *Chip, _ int64, active int) {
		cycles, actives = append(cycles, snapshotOf(chip)), append(actives, active)
	})})
	compare := observerFunc(func(chip *Chip, cycle int64, _ int) {
		got := snapshotOf(chip)
		if int(cycle) >= len(cycles) {
			t.Fatalf("seed %d, %v: the fast engine goes on to cycle %d", seed, settings, cycle)
		}
		if want := cycles[cycle]; got.counts != want.counts || got.objects != want.objects ||
			!slices.Equal(got.states, want.states) || !slices.Equal(got.cells, want.cells) {
			t.Fatalf("seed %d, %v, %s kernel, cycle %d:\n got %+v\nwant %+v", seed, settings, chip.Kernel(), cycle, got, want)
		}
	})
	repartitioned := observerFunc(func(chip *Chip, cycle int64, active int) {
		if compare(chip, cycle, active); random.IntN(8) == 0 {
			repartition(chip, random)
		}
	})
	kernels, sampled := mesh.Kernels(), &sampler{stride: 2 + random.Int64N(40), look: repartitioned}
	for _, observer := range []Observer{repartitioned, sampled, nil} {
		options := Options{Engine: Fast, Kernel: kernels[random.IntN(len(kernels))], Workers: 1 + random.IntN(4), Observer: observer}
		got, gotErr := run(options)
		if gotErr != wantErr || got.Counts() != want.Counts() || !reflect.DeepEqual(got.Kinds(), want.Kinds()) {
			t.Fatalf("seed %d, %v, %+v:\n got %+v, %s\nwant %+v, %s", seed, settings, options, got.Counts(), gotErr, want.Counts(), wantErr)
		}
	}
	if !slices.Equal(sampled.actives, actives) {
		t.Fatalf("seed %d, %v: a sampler is told of the active cells\n%v, want\n%v", seed, settings, sampled.actives, actives)
	}
	return wantErr != fmt.Sprint(nil)
}

func TestTheEnginesAgreeInEveryCycle(t *testing.T) {
	designs := 300
	if text := os.Getenv("CCASIM_SOAK"); text != "" {
		var err error
		if designs, err = strconv.Atoi(text); err != nil {
			t.Fatal(err)
		}
	}
	failed := 0
	for seed := range uint64(designs) {
		if compareEngines(t, seed) {
			failed++
		}
	}
	t.Logf("%d designs, of which %d ended in the same error", designs, failed)
	if failed == 0 || failed > designs/4 {
		t.Errorf("%d of %d runs failed; some should, to compare the errors, but most should not", failed, designs)
	}
}

// A band of more than 64 blocks gives its work in several parts, which a pause must hold together.
func TestTheEnginesAgreeOnALargeChip(t *testing.T) {
	var want snapshot
	for _, engine := range []Engine{Reference, Fast} {
		digest := &history{}
		chip := newChip(t, Options{Engine: engine, Workers: 1, Observer: digest}, "chip.width=130", "chip.height=70")
		mustRun(t, chip, storm(chip)(2000, 2))
		got := snapshotOf(chip)
		got.objects, got.states = int64(digest.digest), nil
		if engine == Reference {
			want = got
		} else if !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v, or else the cells differ", got.counts, want.counts)
		}
	}
}

func TestTheEngineIsChosenOrRefused(t *testing.T) {
	for asked, want := range map[Engine]Engine{"": Fast, Auto: Fast, Fast: Fast, Reference: Reference} {
		if got := newChip(t, Options{Engine: asked}).Engine(); got != want {
			t.Errorf("asking for %q gives %q, want %q", asked, got, want)
		}
	}
	config := newChip(t, Options{}).Config()
	wantError(t, Check(config, Options{Engine: "ref3rence"}), `did you mean "reference"?`)
	wantError(t, Check(config, Options{Engine: Reference, Kernel: mesh.Portable}), "the portable kernel is part of the fast engine")
}
