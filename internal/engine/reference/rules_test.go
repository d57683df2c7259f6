package reference_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

// The cycles here are worked out by hand from docs/model.md. Each cell, in one row or two, gets a message from
// the IO cell next to it, and runs its script in cycle 1. So it can stage a first message in cycle 2, and one
// that nothing holds up runs d hops away in cycle 2+d.

// bench is a chip that notes the cycle of each step.
type bench struct {
	*sim.Chip
	t      *testing.T
	steps  []string // such as "a@3"
	start  action.Action[struct{}]
	letter action.Action[byte]
	later  action.Diffusion[byte]

	now     int64
	scripts []string
}

// newBench takes settings as key=value with spaces between. Its chip is one row unless they say otherwise.
func newBench(t *testing.T, settings string) *bench {
	t.Helper()
	config := configs.Default()
	for setting := range strings.FieldsSeq("chip.height=1 io.deal=interleaved " + settings) {
		key, value, _ := strings.Cut(setting, "=")
		if err := config.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	b := &bench{t: t}
	var err error
	if b.Chip, err = sim.New(config, sim.Options{Engine: sim.Reference, Observer: b}); err != nil {
		t.Fatal(err)
	}
	note := func(format string, name byte) { b.steps = append(b.steps, fmt.Sprintf(format, name, b.now)) }
	b.start = action.New(b.Registry(), "start", func(c *action.Context, _ struct{}) { b.follow(c, b.scripts[c.Cell()]) })
	b.letter = action.New(b.Registry(), "letter", func(c *action.Context, name byte) {
		if note("%c@%d", name); name == 'L' {
			c.Busy(10)
		}
	})
	b.later = action.NewDiffusion(b.Registry(), "later", func(c *action.Context, name byte) bool {
		if note("%c?@%d", name); name == 'L' {
			c.Busy(2)
		}
		return name != 'q'
	}, func(_ *action.Context, name byte) { note("%c!@%d", name) })
	return b
}

func (b *bench) Observe(_ *sim.Chip, cycle int64, _ int) { b.now = cycle + 1 }

// follow runs a script. "a>2" sends the action a to cell 2, "+3" adds 3 to busy, and "p" defers a diffusion,
// whose test is noted as p? and whose sending as p!. The diffusion q is never wanted. The action L adds 10
// to busy, and the test of the diffusion L adds 2.
func (b *bench) follow(c *action.Context, script string) {
	for word := range strings.FieldsSeq(script) {
		switch digit := int(word[len(word)-1] - '0'); {
		case len(word) == 1:
			b.later.Defer(c, word[0])
		case word[0] == '+':
			c.Busy(digit)
		default:
			b.letter.Send(c, c.CellAddress(digit), word[0])
		}
	}
}

// run takes the scripts of cells 0, 1, … with "|" between, and checks the steps, in any order.
func (b *bench) run(scripts, want string) {
	b.t.Helper()
	b.scripts, b.steps = strings.Split(scripts, "|"), nil
	start := func(id int) action.Message { return b.start.Message(b.CellAddress(id), struct{}{}) }
	if err := b.Run(b.t.Context(), sim.Batch{Len: len(b.scripts), Message: start}); err != nil {
		b.t.Fatal(err)
	}
	if !slices.Equal(slices.Sorted(slices.Values(b.steps)), slices.Sorted(strings.FieldsSeq(want))) {
		b.t.Errorf("got %v, want %s", b.steps, want)
	}
}

func TestTheRulesOfACycle(t *testing.T) {
	const (
		narrow     = "network.buffer=1 network.throttle=0"
		throttling = "network.buffer=1 network.throttle=10"
		torus      = "network.topology=torus network.buffer=1"
	)
	for _, c := range []struct{ rule, settings, scripts, want string }{
		{"a hop takes a cycle", "", "a>3|||", "a@5"},
		{"a core sends one message a cycle, oldest first", "", "a>1 b>1 c>1|", "a@3 b@4 c@5"},
		{"busy cycles come before the next step", "", "+3 a>1|", "a@6"},
		{"a message to its own cell runs in the cycle after it is staged", "", "a>0", "a@3"},
		{"a message to its own cell joins a full action queue", "core.action_queue=1", "a>0 b>0 c>0", "a@5 b@6 c@7"},

		{"a router halts while its core is busy", "", "a>2|+5|", "a@8"},
		{"or routes on", "network.route_while_busy=true", "a>2|+5|", "a@4"},
		{"cycle 3 visits west before east", "", "w>1||e>1", "w@3 e@4"},
		{"cycle 4 visits west before east", "", "+1 w>1||+1 e>1", "w@4 e@5"},
		{"cycle 5 visits east before west", "", "+2 w>1||+2 e>1", "e@5 w@6"},
		{"cycle 6 visits east before west", "", "+3 w>1||+3 e>1", "e@6 w@7"},
		{"a buffer gives up one message a cycle", "", "a>1 b>2|+5|", "a@7 b@9"},
		{"a buffer keeps its order", "", "a>1 b>1 c>1|+5", "a@7 b@8 c@9"},
		// a fills the action queue, so b waits in the buffer until cell 1 is free in cycle 11.
		{"a blocked message is passed", "core.action_queue=1 network.route_while_busy=true", "a>1 b>1 c>2|+9|", "c@6 a@11 b@12"},
		{"a full action queue holds messages in the buffer", narrow + " core.action_queue=1 network.route_while_busy=true", "a>1 b>1 c>2|+9|", "a@11 b@12 c@14"},
		// b holds the latch until cycle 5. In cycle 6 c, staged, and x, in the buffer, both want it.
		{"inject comes before route", narrow, "+2 x>2|a>2 b>2 c>2|+3", "a@5 b@6 c@7 x@8"},
		{"a busy cell still injects", narrow, "L>0 a>1 b>1 c>1|+5", "L@6 a@7 b@8 c@9"},

		// a fills the buffer. b is refused from cycle 3 until cell 1 routes, c waits in staging, and d in the outbox.
		{"one refusal does not throttle", throttling, "a>1 b>1 c>1 d>1|+2", "a@4 b@5 c@6 d@7"},
		{"a second, in cycle 4, throttles cycles 5 to 14", throttling, "a>1 b>1 c>1 d>1|+3", "a@5 b@6 c@7 d@16"},
		{"a third starts the throttle again", throttling, "a>1 b>1 c>1 d>1|+4", "a@6 b@7 c@8 d@17"},
		{"throttling can be off", narrow, "a>1 b>1 c>1 d>1|+3", "a@5 b@6 c@7 d@8"},
		{"a deeper buffer refuses later", throttling + " network.buffer=2", "a>1 b>1 c>1 d>1 e>1|+3", "a@5 b@6 c@7 d@8 e@9"},

		{"send, then act, then diffuse", "", "p a>0 b>0", "a@4 b@5 p?@6 p!@6"},
		{"a test adds to busy, and an unwanted diffusion takes a step", "", "L q p", "L?@2 L!@2 q?@5 p?@6 p!@6"},
		{"diffusions go first from core.diffusion_queue on", "core.diffusion_queue=2", "p r a>0", "p?@3 p!@3 a@4 r?@5 r!@5"},
		// d cannot be staged in cycles 6 to 8. The core acts, whatever its diffusion queue holds, and then prunes.
		{"a prune drops a diffusion or moves it back", narrow + " core.diffusion_queue=1", "s>0 a>1 b>1 c>1 d>1 p q r|+6",
			"s@6 p?@7 q?@8 r?@10 r!@10 p?@11 p!@11 a@8 b@9 c@10 d@11"},
		{"pruning can be off", narrow + " core.prune=false", "s>0 a>1 b>1 c>1 d>1 p q r|+6",
			"s@6 p?@10 p!@10 q?@11 r?@12 r!@12 a@8 b@9 c@10 d@11"},

		{"a torus goes the short way round", torus, "a>4||||", "a@3"},
		{"a message in a ring needs no bubble", torus, "a>2||||", "a@4"},
		// As cycle 3 starts, a fills cell 1's west buffer, so b may not enter the eastward ring.
		{"a message entering a ring needs a bubble", torus, "a>1|+1 b>2|||", "a@4 b@5"},
		{"but not for the other ring", torus, "a>1|+1 b>0|||", "a@4 b@4"},
		{"nor on a mesh", narrow, "a>1|+1 b>2|||", "a@4 b@4"},
		{"a message that turns into a ring needs one", torus + " chip.width=5 chip.height=2", "a>1||||||b>2", "a@3 b@5"},
	} {
		t.Run(c.rule, func(t *testing.T) {
			newBench(t, fmt.Sprintf("chip.width=%d %s", 1+strings.Count(c.scripts, "|"), c.settings)).run(c.scripts, c.want)
		})
	}
}

func TestHopsAndActiveCellsLeaveOutTheIOCells(t *testing.T) {
	b := newBench(t, "chip.width=4")
	b.run("a>3|||", "a@5")
	// Four cells are active after cycle 0, one after each of cycles 1 to 4, and none after cycle 5.
	if got, want := b.Counts(), (sim.Counts{Cycles: 6, Hops: 3, Actions: 5, ActionsWorked: 5, ActiveCellCycles: 8}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestABusyCellIsActive(t *testing.T) {
	b := newBench(t, "chip.width=1")
	b.run("+4", "")
	if got := b.Counts(); got.Cycles != 6 || got.ActiveCellCycles != 5 {
		t.Errorf("got %+v, want 6 cycles, and the cell active after all but the last", got)
	}
}

func TestTheRoutingRuleDecidesTheCorner(t *testing.T) {
	for rule, corner := range map[string]int{"yx": 2, "xy": 1} {
		b := newBench(t, "chip.width=2 chip.height=2 network.routing="+rule)
		b.run("a>3|", "a@4")
		if cells := b.CellCounts(); cells[0].Hops != 1 || cells[corner].Hops != 1 {
			t.Errorf("%s: got %+v, want a hop from cells 0 and %d", rule, cells, corner)
		}
	}
}

func TestThrottlingCarriesOverToTheNextRun(t *testing.T) {
	b := newBench(t, "chip.width=2 network.buffer=1 network.throttle=10")
	b.run("a>1 b>1|+3", "a@5 b@6")
	soFar := b.CellCounts()[0].ThrottledCycles
	b.run("c>1|", "c@16")
	if all := b.CellCounts()[0].ThrottledCycles; soFar != 2 || all != 10 {
		t.Errorf("throttled for %d cycles and then %d, want cycles 5 to 6 and then 5 to 14", soFar, all)
	}
}

func TestRefusalsAreCountedForEachMessage(t *testing.T) {
	b := newBench(t, "chip.width=2 network.buffer=1 network.throttle=10")
	b.run("a>1 b>1 c>1 d>1|+2", "a@4 b@5 c@6 d@7")
	b.run("a>1 b>1 c>1 d>1|+2", "a@12 b@13 c@14 d@15") // the same latch refuses once more
}

func TestAnIOLinkOfATorusWaitsForRoomInTheActionQueue(t *testing.T) {
	b := newBench(t, "chip.width=1 network.topology=torus core.action_queue=2")
	message := func(int) action.Message { return b.letter.Message(b.CellAddress(0), 'L') }
	if err := b.Run(t.Context(), sim.Batch{Len: 8, Message: message}); err != nil || b.CellCounts()[0].PeakActions != 2 {
		t.Errorf("got %+v, %v; want a peak of 2 actions", b.CellCounts(), err)
	}
}

func TestAnIOCellIsThrottledLikeAnyOther(t *testing.T) {
	b := newBench(t, "chip.width=1 network.buffer=1 network.throttle=20")
	// The top IO cell has L, a, b, c and d. L keeps the router halted in cycles 2 to 11, so b is refused until
	// cycle 11 and d cannot be staged before cycle 32. The bottom one has the dots, and does the same.
	const letters = "L.a.b.c.d"
	message := func(i int) action.Message { return b.letter.Message(b.CellAddress(0), letters[i]) }
	if err := b.Run(t.Context(), sim.Batch{Len: len(letters), Message: message}); err != nil || !slices.Contains(b.steps, "d@33") {
		t.Errorf("got %v, %v; want d@33", b.steps, err)
	}
}
