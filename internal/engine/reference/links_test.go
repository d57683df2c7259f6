package reference_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func TestTheRulesOfLinks(t *testing.T) {
	const throttling = "network.buffer=1 network.throttle=10 "
	for _, c := range []struct{ rule, settings, scripts, want string }{
		{"a slow link takes its cycles", "network.link_cycles=3", "a>2||", "a@8"},
		{"and carries a message in each", "network.link_cycles=3", "a>1 b>1 c>1|", "a@5 b@6 c@7"},
		{"a narrow link spaces messages", "network.link_interval=4", "a>1 b>1 c>1|", "a@3 b@7 c@11"},
		{"its wait is no refusal", throttling + "network.link_interval=4", "a>1 b>1 c>1 d>1|", "a@3 b@7 c@11 d@15"},
		// a fills the buffer, and b waits in the stage. Nothing is left in the latch to be refused.
		{"a message held in a stage throttles nothing", throttling + "network.link_cycles=2", "a>1 b>1 L>0 c>0|+6", "a@8 b@9 L@6 c@17"},
		{"only a link between dies is slow", "chiplet.width=2", "a>1|b>2||", "a@3 b@6"},
		{"it takes the place of the network's", "chiplet.width=2 chiplet.link_cycles=1 network.link_cycles=5", "a>1|b>2||", "a@7 b@3"},
		{"a wrapping link can be between dies", "chiplet.width=3 network.topology=torus", "a>4||||", "a@6"},
		{"express links come first", "network.express=3", "a>7|||||||", "a@5"},
		{"they pass over the cells between", "network.express=3", "a>4|+9|+9||", "a@4"},
		{"but never overshoot", "network.express=3", "a>2|||", "a@4"},
		{"an express link can be between dies", "network.express=3 chiplet.width=1", "a>3|||", "a@6"},
		{"extra cycles follow the action", "core.extra_cycles=letter=3", "a>1 b>1|", "a@3 b@7"},
	} {
		t.Run(c.rule, func(t *testing.T) {
			newBench(t, fmt.Sprintf("chip.width=%d %s", 1+strings.Count(c.scripts, "|"), c.settings)).run(c.scripts, c.want)
		})
	}
}

func TestALinksWaitCarriesOverToTheNextRun(t *testing.T) {
	b := newBench(t, "chip.width=2 network.link_interval=20")
	b.run("a>1|", "a@3")
	b.run("b>1|", "b@23")
}

func TestExpressAndChipletHopsAreCounted(t *testing.T) {
	b := newBench(t, "chip.width=8 network.express=3 chiplet.width=4")
	b.run("a>7|||||||", "a@8") // 0, 3, 6, 7
	if got := b.Counts(); got.Hops != 3 || got.ExpressHops != 2 || got.ChipletHops != 1 {
		t.Errorf("got %+v, want 3 hops, 2 of them express and 1 between dies", got)
	}
}

// randomChip has up to 9×9 cells, and as a rule something that the paper's chip lacks.
func randomChip(t *testing.T, seed uint64, options sim.Options, change func(*configs.Config)) (*sim.Chip, *rand.Rand) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 3))
	config := parity.RandomOptions(streaming.App{}, seed).Config
	config.Chip.Width, config.Chip.Height = 1+random.IntN(9), 1+random.IntN(9)
	if seed%4 != 0 {
		config.Network.Express = 0
		config.Network.Routing = strings.Replace(config.Network.Routing, "odd-even", "xy", 1)
		parity.Extend(random, &config)
	}
	change(&config)
	options.Engine, options.Seed = sim.Reference, seed
	chip, err := sim.New(config, options)
	if err != nil {
		t.Fatal(err)
	}
	return chip, random
}

func TestAnUnloadedMessageTakesTheClosedFormTime(t *testing.T) {
	for seed := range uint64(300) {
		var took, hops int64
		chip, random := randomChip(t, seed, sim.Options{Trace: sim.Trace{Step: func(e *sim.Event) {
			if e.Step == sim.Act && e.Name == "letter" {
				took = e.Cycle - e.Sent
			}
		}}}, func(config *configs.Config) { config.Run.Termination = configs.Quiet })
		config := chip.Config()
		from, to := random.IntN(config.Chip.Cells()), random.IntN(config.Chip.Cells())
		if from == to {
			continue
		}
		letter := action.New(chip.Registry(), "letter", func(*action.Context, struct{}) {})
		start := action.New(chip.Registry(), "start", func(c *action.Context, send bool) {
			if c.Busy(10); send { // the links that brought this message have done their wait by then
				letter.Send(c, c.CellAddress(to), struct{}{})
			}
		})
		for _, send := range []bool{false, true} {
			before := chip.Counts().Hops
			if err := chip.Run(t.Context(), sim.Messages(start.Message(chip.CellAddress(from), send))); err != nil {
				t.Fatal(err)
			}
			hops = chip.Counts().Hops - before - hops // less those of start, which are the same both times
		}
		wantCycles, wantHops := topology.UnloadedCycles(&config, from, to), topology.Of(config).Hops(from, to)
		if took != int64(wantCycles) || hops != int64(wantHops) {
			t.Errorf("seed %d, from %d to %d on %+v %+v: %d cycles and %d hops, want %d and %d",
				seed, from, to, config.Network, config.Chiplet, took, hops, wantCycles, wantHops)
		}
	}
}

// Every cell sends a burst at once, through buffers of one and with no throttle to ease the crush.
func TestEachMessageIsDeliveredOnceWithBuffersOfOne(t *testing.T) {
	const burst = 12
	met := map[string]bool{}
	for seed := range uint64(200) {
		chip, _ := randomChip(t, seed, sim.Options{}, func(config *configs.Config) { config.Network.Buffer, config.Network.Throttle = 1, 0 })
		config := chip.Config()
		cells, network := config.Chip.Cells(), config.Network
		met[network.Routing], met[fmt.Sprint(network.Topology, network.LinkCycles > 1)], met[fmt.Sprint("express", network.Express)] = true, true, true
		met[fmt.Sprint(network.Topology, "/", network.Channels)] = true

		sentTo, arrivals := make([]int, cells*burst), make([][]int, cells*burst)
		letter := action.New(chip.Registry(), "letter", func(c *action.Context, id int) {
			c.Busy(id % 3)
			arrivals[id] = append(arrivals[id], c.Cell())
		})
		start := action.New(chip.Registry(), "start", func(c *action.Context, _ struct{}) {
			for id := c.Cell() * burst; id < (c.Cell()+1)*burst; id++ {
				sentTo[id] = int(c.Rand() % uint64(cells))
				letter.Send(c, c.CellAddress(sentTo[id]), id)
			}
		})
		err := chip.Stream(t.Context(), sim.Batch{Len: cells, Message: func(i int) action.Message { return start.Message(chip.CellAddress(i), struct{}{}) }})
		if err != nil {
			t.Fatalf("seed %d, %+v: %v", seed, config, err)
		}
		for id, at := range arrivals {
			if !slices.Equal(at, sentTo[id:id+1]) {
				t.Fatalf("seed %d, %+v: message %d for cell %d ran at %v", seed, config, id, sentTo[id], at)
			}
		}
	}
	for _, kind := range []string{"odd-even", "west-first", "torustrue", "meshtrue", "meshfalse", "express3", "torus/virtual", "torus/physical", "mesh/virtual"} {
		if !met[kind] {
			t.Errorf("no chip had %s", kind)
		}
	}
}
