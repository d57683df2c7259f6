package sim

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/action"
)

func TestTracingChangesNoCountAndEachSendHasOneAction(t *testing.T) {
	type send struct {
		cycle int64
		cell  int
	}
	for seed := range uint64(24) {
		settings := randomSettings(rand.New(rand.NewPCG(seed, 3)))
		if seed%2 == 0 {
			settings = append(settings, "run.termination=acks")
		}
		var acts, hops int64
		onItsWay := map[send]string{}
		run := func(trace Trace) *Chip {
			chip := newChip(t, Options{Seed: seed, Trace: trace}, settings...)
			mustRun(t, chip, storm(chip)(20, 3))
			return chip
		}
		plain := run(Trace{})
		traced := run(Trace{
			Step: func(e *Event) {
				switch key := (send{e.Sent, e.SentBy}); e.Step {
				case Send:
					if key != (send{e.Cycle, e.Cell}) || onItsWay[key] != "" {
						t.Errorf("seed %d: the send %+v is not its own", seed, e)
					}
					onItsWay[key] = e.Name
				case Act:
					if onItsWay[key] != e.Name {
						t.Errorf("seed %d: the action %+v has no send", seed, e)
					}
					delete(onItsWay, key)
					acts++
				}
			},
			Hop: func(e *Event) {
				if e.Cell < plain.Config().Chip.Cells() {
					hops++
				}
			},
		})
		if !reflect.DeepEqual(snapshotOf(plain), snapshotOf(traced)) {
			t.Errorf("seed %d: got %+v traced, and %+v plain", seed, traced.Counts(), plain.Counts())
		}
		if counts := plain.Counts(); len(onItsWay) > 0 || acts != counts.Actions || hops != counts.Hops {
			t.Errorf("seed %d: %d sends had no action; saw %d actions and %d hops of %+v", seed, len(onItsWay), acts, hops, counts)
		}
	}
}

func TestHandlersReadTheSameCycleOnBothEngines(t *testing.T) {
	const cells = 16
	run := func(options Options) (read [cells][]int64) {
		chip := newChip(t, options)
		var pass action.Action[int]
		pass = action.New(chip.Registry(), "pass", func(c *action.Context, left int) {
			if read[c.Cell()] = append(read[c.Cell()], c.Cycle()); left > 0 {
				pass.Send(c, c.CellAddress(int(c.Rand()%cells)), left-1)
			}
		})
		for range 2 {
			mustRun(t, chip, Batch{30, func(i int) action.Message { return pass.Message(chip.CellAddress(i%cells), 5) }})
		}
		return read
	}
	var traced [cells][]int64
	reference := run(Options{Trace: Trace{Step: func(e *Event) {
		if e.Step == Act {
			traced[e.Cell] = append(traced[e.Cell], e.Cycle)
		}
	}}})
	if fast := run(Options{Engine: Fast, Workers: 2}); !reflect.DeepEqual(fast, reference) || !reflect.DeepEqual(traced, reference) {
		t.Errorf("fast %v\nreference %v\ntraced %v", fast, reference, traced)
	}
}

func TestAStoppedChipHoldsEveryMessageOnItsWay(t *testing.T) {
	onItsWay := 0
	chip := newChip(t, Options{StopAfter: 30, Trace: Trace{Step: func(e *Event) { onItsWay += map[Step]int{Send: 1, Act: -1}[e.Step] }}})
	if err := chip.Run(t.Context(), storm(chip)(8, 8)); !errors.Is(err, ErrStopped) || chip.Counts().Cycles != 30 {
		t.Fatalf("got %v after %d cycles", err, chip.Counts().Cycles)
	}
	held := 0
	for id := range chip.Config().Chip.Cells() {
		contents, _ := chip.Contents(id)
		for _, part := range contents.Parts {
			if !slices.Contains([]string{"outbox", "diffusion queue"}, part.Name) {
				held += len(part.Work)
			}
		}
	}
	if held != onItsWay || held == 0 {
		t.Errorf("the cells hold %d messages of %d", held, onItsWay)
	}
}
