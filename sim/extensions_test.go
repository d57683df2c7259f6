package sim

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/traces"
)

func TestTheCostOfExpressLinksChipletsAndHooksByHand(t *testing.T) {
	// A cell has 1 mm² of memory, 2 of core and 1 of router, so its side is 2 mm. A hop costs 50 pJ a millimetre.
	plain := []string{
		"chip.memory_kib=64", "network.buffer=5", "energy.memory_bytes_per_mm2=65536", "energy.transistors_per_mm2=1000",
		"energy.router_transistors=1000", "energy.core_transistors=2000", "energy.flit_bits=100", "energy.hop_pj_per_bit_mm=0.5",
	}
	for _, c := range []struct {
		settings        string
		counts          Counts
		cellMM2, hopsUJ float64
	}{
		{"", Counts{Hops: 10e6}, 4, 10 * 100},
		{"network.express=4 energy.express_router_factor=6", Counts{Hops: 10e6, ExpressHops: 2e6}, 9, (8 + 2*4) * 150},
		{"network.express=4 energy.express_router_factor=2 energy.buffer_bit_transistors=5", Counts{Hops: 1e6}, 5 + 8*0.5, 150},
		{"chiplet.width=2", Counts{Hops: 10e6, ChipletHops: 3e6}, 4, 10*100 + 3*55},
		{"network.hook=merge-visits energy.hook_transistors=250 energy.hook_pj=2", Counts{Hops: 1e6, HookChecks: 7e6}, 4 + 20*0.25, 150 + 14},
	} {
		config := newChip(t, Options{}, slices.Concat(plain, strings.Fields(c.settings))...).Config()
		if area, energy := AreaMM2(config)/16, c.counts.Energy(config).NetworkUJ; !near(area, c.cellMM2, 1e-12) || !near(energy, c.hopsUJ, 1e-12) {
			t.Errorf("%s: a cell of %v mm² and %v µJ, want %v and %v", c.settings, area, energy, c.cellMM2, c.hopsUJ)
		}
	}
}

// sendsOf streams messages for the given cells twice, and returns the cycle and the IO cell in which each was sent.
func sendsOf(t *testing.T, cells []int, settings ...string) (cycles []int64, ioCells []int, end int64) {
	t.Helper()
	cycles, ioCells = make([]int64, 2*len(cells)), make([]int, 2*len(cells))
	chip := newChip(t, Options{Trace: Trace{Step: func(e *Event) {
		if e.Step == Send && e.Name == "edge" {
			cycles[e.Edge], ioCells[e.Edge] = e.Cycle, e.Cell-16
		}
	}}}, settings...)
	edge := action.New(chip.Registry(), "edge", func(*action.Context, none) {})
	for range 2 {
		end = chip.Counts().Cycles
		err := chip.Stream(t.Context(), Batch{len(cells), func(i int) action.Message { return edge.Message(chip.CellAddress(cells[i]), none{}) }})
		if err != nil {
			t.Fatal(err)
		}
	}
	return cycles, ioCells, end
}

func TestEdgesArriveAtTheRate(t *testing.T) {
	for rate, want := range map[string][]int64{
		"0": {0, 0, 0, 0}, "1.5": {0, 0, 1, 2}, "0.4": {0, 2, 5, 7}, "0.000244140625": {0, 4096, 8192, 12288}, // longer than a stall
	} {
		for _, termination := range []string{"quiet", "acks"} {
			got, _, second := sendsOf(t, []int{0, 1, 2, 3}, "io.deal=interleaved", "io.rate="+rate, "run.termination="+termination)
			for i, cycle := range got {
				if start := int64(i/4) * second; cycle-start != want[i%4] {
					t.Errorf("rate %s, %s: sent in %v, want %v from cycles 0 and %d", rate, termination, got, want, second)
					break
				}
			}
		}
	}
}

func TestMessagesAreDealtAmongTheSides(t *testing.T) {
	cells := []int{0, 5, 7, 8, 10, 13}
	for settings, want := range map[string][]int{
		"io.sides=north io.deal=interleaved": {0, 1, 2, 3, 0, 1},
		"io.sides=north io.deal=nearest":     {0, 1, 3, 0, 2, 1},
		"io.deal=nearest":                    {0, 1, 3, 4, 6, 5},
		"io.sides=all io.deal=nearest":       {0, 1, 13, 10, 6, 5},
		"io.sides=all io.deal=blocks":        {2, 5, 7, 10, 13, 15},
	} {
		if _, got, _ := sendsOf(t, cells, strings.Fields(settings)...); !slices.Equal(got[:len(cells)], want) {
			t.Errorf("%s: sent by %v, want %v", settings, got, want)
		}
	}
}

func TestStatesAppendTheWestAndEastIOCells(t *testing.T) {
	const released = 4 * 6
	var got []traces.State
	chip := newChip(t, Options{Observer: observerFunc(func(chip *Chip, cycle int64, _ int) {
		if chip.States(make([]traces.State, released)); cycle == 0 {
			got = make([]traces.State, released+8)
			chip.States(got)
		}
	})}, "io.sides=all", "io.deal=nearest")
	edge := action.New(chip.Registry(), "edge", func(*action.Context, none) {})
	west, east := edge.Message(chip.CellAddress(4), none{}), edge.Message(chip.CellAddress(11), none{})
	mustRun(t, chip, Messages(west, west, east, east))
	if want := []traces.State{0, traces.Computing, 0, 0, 0, 0, traces.Computing, 0}; !slices.Equal(got[released:], want) {
		t.Errorf("got %v, want %v", got[released:], want)
	}
}

func TestExtraCyclesAreTheSameOnBothEngines(t *testing.T) {
	for seed := range uint64(20) {
		settings := randomSettings(rand.New(rand.NewPCG(seed, 4)))
		run := func(engine Engine, extra string) Counts {
			chip := newChip(t, Options{Engine: engine}, append(settings, "core.extra_cycles="+extra)...)
			mustRun(t, chip, storm(chip)(20, 2))
			return chip.Counts()
		}
		if fast, reference, plain := run(Fast, "gust=9"), run(Reference, "gust=9"), run(Fast, ""); fast != reference || fast.Cycles <= plain.Cycles {
			t.Errorf("%v: fast %+v, reference %+v, without them %+v", settings, fast, reference, plain)
		}
	}
	chip := newChip(t, Options{}, "core.extra_cycles=gast=1")
	wantError(t, chip.Run(t.Context(), storm(chip)(1, 1)), `there is no action "gast"`, `"gust"`)
}

// A program that was written before a setting existed leaves it zero.
func TestAnOptionalSettingLeftZeroIsThePapers(t *testing.T) {
	usual := newChip(t, Options{}, "network.buffer=1").Config()
	zeroed, optional := usual, 0
	for _, section := range reflect.ValueOf(&zeroed).Elem().Fields() {
		for field, value := range section.Fields() {
			if _, ok := field.Tag.Lookup("optional"); ok {
				value.SetZero()
				optional++
			}
		}
	}
	run := func(config configs.Config, engine Engine) (Counts, Energy, float64) {
		chip, err := New(config, Options{Engine: engine})
		if err != nil {
			t.Fatal(err)
		}
		mustRun(t, chip, storm(chip)(50, 3))
		return chip.Counts(), chip.Counts().Energy(config), AreaMM2(config)
	}
	for _, die := range []int{0, 2} {
		usual.Chiplet.Width, zeroed.Chiplet.Width = die, die
		for _, engine := range []Engine{Auto, Reference} {
			counts, energy, area := run(zeroed, engine)
			if wantCounts, wantEnergy, wantArea := run(usual, engine); optional == 0 || counts != wantCounts || energy != wantEnergy || area != wantArea {
				t.Errorf("%s engine, dies %d wide, %d settings zero: got %+v, want %+v", engine, die, optional, counts, wantCounts)
			}
		}
	}
}

// wantNotice checks, for each list of settings, whether making a chip gives a notice with some words.
func wantNotice(t *testing.T, words string, bySettings map[string]bool) {
	t.Helper()
	for settings, want := range bySettings {
		noticed := false
		newChip(t, Options{Notice: func(text string) { noticed = noticed || strings.Contains(text, words) }}, strings.Fields(settings)...)
		if noticed != want {
			t.Errorf("%q: noticed is %v", settings, noticed)
		}
	}
}

func TestNarrowFlitsOnWideLinksGetANotice(t *testing.T) {
	wantNotice(t, "link_interval=4", map[string]bool{"": false, "energy.flit_bits=64": true, "energy.flit_bits=64 network.link_interval=4": false})
}

func TestLinksBetweenDiesOnOneDieGetANotice(t *testing.T) {
	wantNotice(t, "one die", map[string]bool{"": false, "chiplet.link_cycles=9": true, "chiplet.link_cycles=9 chiplet.width=2": false})
}
