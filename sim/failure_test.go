package sim

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/mesh"
)

// runHandler runs one action on cell 6, at (2, 1).
func runHandler(t *testing.T, chip *Chip, handler func(c *action.Context)) error {
	t.Helper()
	start := action.New(chip.Registry(), "start", func(c *action.Context, _ none) { handler(c) })
	return chip.Run(t.Context(), Messages(start.Message(chip.CellAddress(6), none{})))
}

func TestOutOfMemoryNamesTheCellTheNeedAndTheSetting(t *testing.T) {
	for messages, fits := range map[int]bool{32: true, 33: false} {
		chip := newChip(t, Options{}, "chip.memory_kib=1")
		ping := action.New(chip.Registry(), "ping", func(*action.Context, none) {})
		err := runHandler(t, chip, func(c *action.Context) {
			for range messages {
				ping.Send(c, c.CellAddress(0), none{})
			}
		})
		if !fits {
			wantError(t, err, "cell 6 at (2, 1) is out of memory", "needs at least 2 KiB", "chip.memory_kib is 1")
		} else if err != nil {
			t.Error(err)
		}
	}
	_, err := newChip(t, Options{}, "chip.memory_kib=1").Place(3, 1025)
	wantError(t, err, "cell 3 at (3, 0) is out of memory")
}

func TestADeadlockIsReportedWithWhatIsBlocked(t *testing.T) {
	anyWay := func(nearer mesh.Directions) mesh.Directions { return nearer }
	sameOnEveryHost(t, func(t *testing.T, options Options) string {
		options.Routing = anyWay
		chip := newChip(t, options, "chip.width=8", "chip.height=8", "network.buffer=1", "network.throttle=0")
		err := chip.Run(t.Context(), storm(chip)(500, 6))
		wantError(t, err, "no progress", "blocked links form a circle", "is blocked to the", "more cells")
		return err.Error()
	})
}

func TestTheVerdictOfAStalledChipSaysSo(t *testing.T) {
	anyWay := func(nearer mesh.Directions) mesh.Directions { return nearer }
	chip := newChip(t, Options{Routing: anyWay, Explain: true}, "chip.width=8", "chip.height=8", "network.buffer=1", "network.throttle=0")
	wantError(t, chip.Run(t.Context(), storm(chip)(500, 6)), "no progress")
	if verdict := chip.Explain().Verdict; !strings.HasPrefix(verdict[0], "The chip stalled") {
		t.Errorf("got %q", verdict)
	}
}

func TestACustomRuleOnATorusIsBlamedForItself(t *testing.T) {
	config := newChip(t, Options{}, "network.topology=torus").Config()
	onEveryHost(t, func(t *testing.T, options Options) {
		options.Routing = func(nearer mesh.Directions) mesh.Directions { return nearer }
		err := Check(config, options)
		if wantError(t, err, "the custom routing rule could deadlock on a torus"); strings.Contains(err.Error(), "yx") {
			t.Errorf("got %v, though network.routing is not in use", err)
		}
	})
}

func TestLongPausesAreNoStall(t *testing.T) {
	onEveryHost(t, func(t *testing.T, options Options) {
		chip := newChip(t, options, "network.throttle=5000", "network.buffer=1")
		mustRun(t, chip, storm(chip)(30, 3))
		if err := runHandler(t, chip, func(c *action.Context) { c.Busy(50_000) }); err != nil || chip.Counts().Cycles < 55_000 {
			t.Fatalf("%v, after %d cycles", err, chip.Counts().Cycles)
		}
	})
}

func TestMaxCyclesEndsARun(t *testing.T) {
	chip := newChip(t, Options{}, "run.max_cycles=20")
	wantError(t, chip.Run(t.Context(), storm(chip)(30, 5)), "after 20 cycles", "run.max_cycles is 20", "has run the most")
}

func TestAHandlersMistakesAreErrorsOfTheRun(t *testing.T) {
	type tools struct {
		chip   *Chip
		ping   action.Action[none]
		count  *action.Field[int]
		parked *action.Field[action.Waitlist[int]]
	}
	for want, mistake := range map[string]func(tools, *action.Context){
		`cell 6 at (2, 1), in "start": Field.At is for the host`: func(t tools, c *action.Context) { *t.count.At(c.CellAddress(0))++ },
		"Place is for the host":                                  func(t tools, _ *action.Context) { _, _ = t.chip.Place(0, 1) },
		"registering memory is for the host":                     func(t tools, _ *action.Context) { action.NewField(t.chip.Registry(), 0) },
		"an address that no object has":                          func(t tools, c *action.Context) { t.ping.Send(c, 0, none{}) },
		`"ping" was sent to an object that does not exist`: func(t tools, c *action.Context) {
			t.ping.Send(c, c.CellAddress(1)|1<<30, none{})
		},
		"-1 extra cycles":               func(_ tools, c *action.Context) { c.Busy(-1) },
		"there is no cell 16":           func(_ tools, c *action.Context) { c.CellAddress(16) },
		"cell 6 at (2, 1) has 1 parked": func(t tools, c *action.Context) { t.parked.Of(c).Park(c, 1) },
	} {
		onEveryHost(t, func(t *testing.T, options Options) {
			chip := newChip(t, options)
			r := chip.Registry()
			kit := tools{chip, action.New(r, "ping", func(*action.Context, none) {}), action.NewField(r, 0), action.NewField(r, action.Waitlist[int]{})}
			wantError(t, runHandler(t, chip, func(c *action.Context) { mistake(kit, c) }), want)
		})
	}
}

func TestABadAddressNamesTheCellTheSenderAndTheAction(t *testing.T) {
	onEveryHost(t, func(t *testing.T, options Options) {
		other := newChip(t, options)
		absent, _ := other.Place(1, 8) // the chips below have no objects
		for to, want := range map[action.Address][2]string{
			absent: {
				fmt.Sprintf(`cell 1 at (1, 0): "ping" was sent to an object that does not exist, at address %d, by cell 6 at (2, 1)`, absent),
				fmt.Sprintf(`cell 1 at (1, 0): "ping" was sent to an object that does not exist, at address %d, by the host`, absent),
			},
			0: {
				`cell 6 at (2, 1), in "start": it sent "ping" to 0, an address that no object has`,
				`message 0 of the host's batch: it is "ping" to 0, an address that no object has`,
			},
			other.CellAddress(15) + 1: {`cell 6 at (2, 1), in "start": it sent "ping" to 17,`, `it is "ping" to 17,`},
		} {
			chip := newChip(t, options)
			ping := action.New(chip.Registry(), "ping", func(*action.Context, none) { t.Error("ping ran") })
			wantError(t, runHandler(t, chip, func(c *action.Context) { ping.Send(c, to, none{}) }), want[0])
			chip = newChip(t, options)
			ping = action.New(chip.Registry(), "ping", func(*action.Context, none) { t.Error("ping ran") })
			wantError(t, chip.Run(t.Context(), Messages(ping.Message(to, none{}))), want[1])
		}
	})
}

func TestAPanicInABatchIsBlamedOnTheBatch(t *testing.T) {
	// The first are made as the run starts, and the others once it is under way.
	for _, bad := range [][2]int{{3, 3000}, {90, 3190}} {
		sameOnEveryHost(t, func(t *testing.T, options Options) string {
			chip := newSharedChip(t, options)
			batch := storm(chip)(3200, 1)
			err := chip.Run(t.Context(), Batch{batch.Len, func(i int) action.Message {
				if i == bad[0] || i == bad[1] {
					panic("no such edge")
				}
				return batch.Message(i)
			}})
			wantError(t, err, "of the host's batch: the function that makes it panicked: no such edge", "failure_test.go")
			return fmt.Sprint(err, chip.Counts())
		})
	}
	wantError(t, newChip(t, Options{}).Run(t.Context(), Batch{Len: 1}), "no Message function")
}
