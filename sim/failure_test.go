package sim

import (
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
	chip := newChip(t, Options{Routing: anyWay}, "chip.width=8", "chip.height=8", "network.buffer=1", "network.throttle=0")
	wantError(t, chip.Run(t.Context(), storm(chip)(500, 6)), "no progress", "is blocked to the", "more cells")
}

func TestLongPausesAreNoStall(t *testing.T) {
	chip := newChip(t, Options{}, "network.throttle=5000", "network.buffer=1")
	mustRun(t, chip, storm(chip)(30, 3))
	if err := runHandler(t, chip, func(c *action.Context) { c.Busy(50_000) }); err != nil || chip.Counts().Cycles < 55_000 {
		t.Fatalf("%v, after %d cycles", err, chip.Counts().Cycles)
	}
}

func TestMaxCyclesEndsARun(t *testing.T) {
	chip := newChip(t, Options{}, "run.max_cycles=20")
	wantError(t, chip.Run(t.Context(), storm(chip)(30, 5)), "after 20 cycles", "run.max_cycles is 20")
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
		chip := newChip(t, Options{})
		r := chip.Registry()
		kit := tools{chip, action.New(r, "ping", func(*action.Context, none) {}), action.NewField(r, 0), action.NewField(r, action.Waitlist[int]{})}
		wantError(t, runHandler(t, chip, func(c *action.Context) { mistake(kit, c) }), want)
	}
}
