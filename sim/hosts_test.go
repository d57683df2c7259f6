package sim

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/action"
)

// onEveryHost runs a test on the reference engine, and then on the fast one with one thread and with several.
func onEveryHost(t *testing.T, test func(t *testing.T, options Options)) {
	t.Helper()
	for _, options := range []Options{{Engine: Reference}, {Engine: Fast, Workers: 1}, {Engine: Fast, Workers: 2}, {Engine: Fast, Workers: 5}} {
		t.Run(fmt.Sprint(options.Engine, options.Workers), func(t *testing.T) { test(t, options) })
	}
}

// sameOnEveryHost checks that an outcome is always the reference engine's.
func sameOnEveryHost[T any](t *testing.T, outcome func(t *testing.T, options Options) T) {
	t.Helper()
	var want T
	onEveryHost(t, func(t *testing.T, options Options) {
		if got := outcome(t, options); options.Engine == Reference {
			want = got
		} else if !reflect.DeepEqual(got, want) {
			t.Errorf("got %.600s\nwant %.600s", fmt.Sprint(got), fmt.Sprint(want))
		}
	})
}

// newSharedChip returns a chip with enough cells for the fast engine to start its threads.
func newSharedChip(t *testing.T, options Options) *Chip {
	t.Helper()
	return newChip(t, options, "chip.width=16", "chip.height=20")
}

func panicOf(f func()) (err error) {
	defer func() { err = fmt.Errorf("%v", recover()) }()
	f()
	return nil
}

func TestTheHostChangesNoAddress(t *testing.T) {
	sameOnEveryHost(t, func(t *testing.T, options Options) (addresses []action.Address) {
		chip := newSharedChip(t, options)
		made := action.NewField(chip.Registry(), action.Address(0))
		create := action.New(chip.Registry(), "create", func(c *action.Context, _ none) { *made.Of(c) = c.NewObject(8) })
		for i := range 640 {
			object, err := chip.Place(i%320, 8)
			if err != nil {
				t.Fatal(err)
			}
			addresses = append(addresses, object)
		}
		mustRun(t, chip, Batch{640, func(i int) action.Message { return create.Message(addresses[i], none{}) }})
		for i := range 640 {
			if addresses = append(addresses, *made.At(addresses[i])); chip.CellOf(addresses[640+i]) != i%320 {
				t.Fatalf("object %d made one in cell %d", i, chip.CellOf(addresses[640+i]))
			}
		}
		return addresses
	})
}

func TestTheHostDoesNotChangeHowManyObjectsACellHolds(t *testing.T) {
	onEveryHost(t, func(t *testing.T, options Options) {
		chip := newChip(t, options, "chip.width=128", "chip.height=128")
		var err error
		for err == nil {
			_, err = chip.Place(128*128-1, 0)
		}
		// An address has 32 bits, of which the cell takes 15.
		if wantError(t, err, "out of addresses", "at most 131071 objects"); chip.Objects() != 1<<17-1 {
			t.Errorf("the cell holds %d objects", chip.Objects())
		}
	})
}

func TestTheHostChangesNeitherTheFirstFaultNorTheCountsAfterIt(t *testing.T) {
	type outcome struct {
		err string
		tally
		cells []CellCounts
	}
	for name, fail := range map[string]func(*action.Context){
		"panics":        func(c *action.Context) { panic(errors.New("no")) },
		"out of memory": func(c *action.Context) { c.Reserve(math.MaxInt) },
		"both, observed": func(c *action.Context) {
			if c.Reserve(math.MaxInt); c.Cell()%3 == 0 {
				panic(errors.New("no"))
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			sameOnEveryHost(t, func(t *testing.T, options Options) outcome {
				if name == "both, observed" {
					options.Observer = &history{}
				}
				chip := newSharedChip(t, options)
				// Every cell ticks. Those of two rows, at the same distance from the IO cells, fail together.
				var tick action.Action[int]
				tick = action.New(chip.Registry(), "tick", func(c *action.Context, n int) {
					if row := c.Cell() / 16; n == 100 && (row == 6 || row == 13) {
						fail(c)
					}
					if c.NewObject(0); n == 0 {
						c.Busy(c.Cell() % 2) // so that some cells act in the cycle after the fault, if a thread gets that far
					}
					tick.Send(c, c.Self(), n+1)
				})
				err := chip.Run(t.Context(), Batch{320, func(i int) action.Message {
					row, column := i%10, i/10%16
					if i >= 160 {
						row = 19 - row
					}
					return tick.Message(chip.CellAddress(16*row+column), 0)
				}})
				wantError(t, err, "cell 96 at (0, 6)")
				return outcome{err.Error(), tallyOf(chip), chip.CellCounts()}
			})
		})
	}
}

// tally is what the host can count between two cycles without an observer.
type tally struct {
	counts  Counts
	kinds   map[string]KindCounts
	objects int64
	actions []int64 // by cell
}

func tallyOf(chip *Chip) tally {
	all := tally{chip.Counts(), chip.Kinds(), chip.Objects(), nil}
	for _, cell := range chip.CellCounts() {
		all.actions = append(all.actions, cell.Actions)
	}
	return all
}

func TestProgressSeesExactCounts(t *testing.T) {
	byCycle := map[int64]tally{}
	observed := newSharedChip(t, Options{Engine: Reference, Observer: observerFunc(func(chip *Chip, cycle int64, _ int) {
		byCycle[cycle+1] = tallyOf(chip)
	})})
	mustRun(t, observed, storm(observed)(400, 6))
	onEveryHost(t, func(t *testing.T, options Options) {
		var chip *Chip
		calls := 0
		options.Progress = func(cycle int64, _ int) {
			if calls++; !reflect.DeepEqual(tallyOf(chip), byCycle[cycle]) {
				t.Errorf("cycle %d: got %+v, want %+v, or else the cells differ", cycle, chip.Counts(), byCycle[cycle].counts)
			}
		}
		chip = newSharedChip(t, options)
		if mustRun(t, chip, storm(chip)(400, 6)); calls < 2 {
			t.Errorf("Progress was called %d times", calls)
		}
	})
}

func TestAnObserverSeesAnActionInTheCycleThatRunsIt(t *testing.T) {
	onEveryHost(t, func(t *testing.T, options Options) {
		var seen [][5]int64
		options.Observer = observerFunc(func(chip *Chip, _ int64, _ int) {
			all := tallyOf(chip)
			seen = append(seen, [5]int64{all.counts.Cycles, all.counts.Actions, all.kinds["create"].Actions, all.objects, all.actions[11]})
		})
		chip := newChip(t, options)
		create := action.New(chip.Registry(), "create", func(c *action.Context, _ none) { c.NewObject(8); c.Busy(1) })
		// One message goes to the last IO cell, which is two links from cell 11.
		mustRun(t, chip, Messages(create.Message(chip.CellAddress(11), none{})))
		if want := [][5]int64{{1}, {2}, {3, 1, 1, 1, 1}, {4, 1, 1, 1, 1}}; !slices.Equal(seen, want) {
			t.Errorf("got %v, want %v", seen, want)
		}
	})
}

func TestCountsAreRefusedWithinACycle(t *testing.T) {
	onEveryHost(t, func(t *testing.T, options Options) {
		options.Progress = func(int64, int) {} // which must not leave them open
		for name, read := range map[string]func(*Chip){
			"Counts": func(c *Chip) { c.Counts() }, "Kinds": func(c *Chip) { c.Kinds() }, "Objects": func(c *Chip) { c.Objects() },
			"CellCounts": func(c *Chip) { c.CellCounts() }, "States": func(c *Chip) { c.States(nil) },
		} {
			want := name + " is for the host, an observer or Progress"
			chip := newChip(t, options)
			wantError(t, runHandler(t, chip, func(*action.Context) { read(chip) }), `in "start"`, want)
			chip = newChip(t, options)
			wantError(t, chip.Run(t.Context(), Batch{1, func(int) (m action.Message) { read(chip); return m }}), "message 0 of the host's batch", want)
		}
	})
}
